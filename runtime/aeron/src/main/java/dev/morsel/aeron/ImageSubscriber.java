package dev.morsel.aeron;

import dev.morsel.transport.BlockHandler;
import dev.morsel.transport.ControlledHandler;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Subscriber;
import java.util.ArrayList;
import java.util.List;

/** Polls several sessions as one, starting at another each time so that a busy one starves none. */
abstract class ImageSubscriber implements Subscriber {
    final List<ImageReader> readers = new ArrayList<>();
    private int first;
    private boolean polling;

    /** Adds the readers of sessions that have begun, and removes those of ended ones. */
    abstract void updateReaders();

    @Override
    public int boundedPoll(MessageHandler handler, long limitPosition, int limit) {
        return poll(handler, true, limitPosition, limit);
    }

    @Override
    public int pollFragments(MessageHandler handler, int limit) {
        return poll(handler, false, Long.MAX_VALUE, limit);
    }

    @Override
    public int boundedControlledPoll(ControlledHandler handler, long limitPosition, int limit) {
        int size = begin();
        try {
            int count = 0;
            for (int i = 0; i < size && count < limit; i++) {
                count += reader(i).controlledPoll(handler, limitPosition, limit - count);
                if (reader(i).wasStopped()) {
                    break;
                }
            }
            return count;
        } finally {
            polling = false;
        }
    }

    /** {@inheritDoc} Padding with no message after it yet is not delivered again if the handler throws. */
    @Override
    public int blockPoll(BlockHandler handler, int maxLength) {
        int size = begin();
        try {
            int length = 0;
            for (int i = 0; i < size; i++) {
                length += reader(i).blockPoll(handler, maxLength);
            }
            return length;
        } finally {
            polling = false;
        }
    }

    private int poll(MessageHandler handler, boolean wholeMessages, long limitPosition, int limit) {
        int size = begin();
        try {
            int count = 0;
            for (int i = 0; i < size && count < limit; i++) {
                count += reader(i).poll(handler, wholeMessages, limitPosition, limit - count);
            }
            return count;
        } finally {
            polling = false;
        }
    }

    /** Moves on to the next reader, and returns how many there are to poll. The caller clears {@link #polling}. */
    private int begin() {
        if (isClosed()) {
            return 0;
        }
        if (polling) {
            throw new IllegalStateException("a handler must not poll its own subscriber");
        }
        updateReaders();
        if (++first >= readers.size()) {
            first = 0;
        }
        polling = true;
        return readers.size();
    }

    private ImageReader reader(int step) {
        int index = first + step;
        return readers.get(index < readers.size() ? index : index - readers.size());
    }
}
