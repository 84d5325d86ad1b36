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

    List<ImageReader> readers() {
        return readers;
    }

    int poll(MessageHandler handler, boolean wholeMessages, long limitPosition, int limit) {
        int count = 0;
        for (int i = 0, size = turn(); i < size && count < limit; i++) {
            count += reader(i).poll(handler, wholeMessages, limitPosition, limit - count);
        }
        return count;
    }

    int controlledPoll(ControlledHandler handler, long limitPosition, int limit) {
        int count = 0;
        for (int i = 0, size = turn(); i < size && count < limit; i++) {
            count += reader(i).controlledPoll(handler, limitPosition, limit - count);
            if (reader(i).wasStopped()) {
                break;
            }
        }
        return count;
    }

    int blockPoll(BlockHandler handler, int maxLength) {
        int length = 0;
        for (int i = 0, size = turn(); i < size; i++) {
            length += reader(i).blockPoll(handler, maxLength);
        }
        return length;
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
