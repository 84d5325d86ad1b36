package dev.morsel.aeron;

import dev.morsel.transport.BlockHandler;
import dev.morsel.transport.ControlledHandler;
import dev.morsel.transport.MessageHandler;
import java.util.ArrayList;
import java.util.List;

/** Polls several sessions as one, starting at another each time so that a busy one starves none. */
final class ReaderRing {
    private final List<ImageReader> readers = new ArrayList<>();
    private int first;
    private boolean polling;

    List<ImageReader> readers() {
        return readers;
    }

    /** Refuses a poll from within a handler. It must come before anything that changes the readers. */
    void checkNotPolling() {
        if (polling) {
            throw new IllegalStateException("a handler must not poll its own subscriber");
        }
    }

    int poll(MessageHandler handler, boolean wholeMessages, long limitPosition, int limit) {
        polling = true;
        try {
            int count = 0;
            for (int i = 0, size = turn(); i < size && count < limit; i++) {
                count += reader(i).poll(handler, wholeMessages, limitPosition, limit - count);
            }
            return count;
        } finally {
            polling = false;
        }
    }

    int controlledPoll(ControlledHandler handler, long limitPosition, int limit) {
        polling = true;
        try {
            int count = 0;
            for (int i = 0, size = turn(); i < size && count < limit; i++) {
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

    int blockPoll(BlockHandler handler, int maxLength) {
        polling = true;
        try {
            int length = 0;
            for (int i = 0, size = turn(); i < size; i++) {
                length += reader(i).blockPoll(handler, maxLength);
            }
            return length;
        } finally {
            polling = false;
        }
    }

    /** Moves on to the next reader, and returns how many there are. */
    private int turn() {
        if (++first >= readers.size()) {
            first = 0;
        }
        return readers.size();
    }

    private ImageReader reader(int step) {
        int index = first + step;
        return readers.get(index < readers.size() ? index : index - readers.size());
    }
}
