package dev.morsel.buffer;

import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Transfers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The parts that keep their content in one other part, and differ in what they do when that is full. */
final class ForwardingParts {
    private ForwardingParts() {}

    private abstract static class Forwarding extends Part {
        final Slice piece = new Slice();
        Part inner;

        Forwarding(Part inner) {
            this.inner = inner;
        }

        @Override
        final long size() {
            return inner.size();
        }

        @Override
        long capacity() {
            return inner.capacity();
        }

        @Override
        boolean overflows() {
            return true;
        }

        @Override
        final void writeAt(long index, Slice source) {
            inner.writeAt(index, source);
        }

        @Override
        final void readAt(long index, byte[] target, int offset, int length) {
            inner.readAt(index, target, offset, length);
        }

        @Override
        final void skip(long count) {
            inner.skip(count);
        }

        @Override
        final void truncate(long size) {
            inner.truncate(size);
        }

        @Override
        void clear(boolean last) {
            inner.clear(last);
        }
    }

    /** Drops the oldest bytes. */
    static final class Ring extends Forwarding {
        Ring(Part inner) {
            super(inner);
        }

        @Override
        void write(Slice source) {
            int kept = (int) Math.min(source.length(), capacity());
            inner.skip(Math.max(0, kept - inner.room()));
            if (kept > 0) {
                inner.write(piece.wrap(source, source.length() - kept, kept));
            }
        }
    }

    /** Sends the newest bytes to a stream. */
    static final class Spill extends Forwarding {
        private final OutputStream overflow;
        private final byte[] transfer = new byte[8192];

        Spill(Part inner, OutputStream overflow) {
            super(inner);
            this.overflow = overflow;
        }

        @Override
        void write(Slice source) {
            long before = size();
            int done = (int) Math.min(source.length(), inner.room());
            if (done > 0) {
                inner.write(piece.wrap(source, 0, done));
            }
            try {
                while (done < source.length()) {
                    int step = Math.min(source.length() - done, transfer.length);
                    piece.wrap(source, done, step).copyTo(transfer, 0);
                    overflow.write(transfer, 0, step);
                    done += step;
                }
            } catch (IOException e) {
                throw Transfers.failure("spill the last " + (source.length() - done) + " bytes of a write", e);
            } finally {
                if (done < source.length()) {
                    truncate(before);
                }
            }
        }
    }

    /** Moves everything to a larger part, and goes back once that is empty. */
    static final class Swap extends Forwarding {
        private final Part small;
        private final Part large;
        private final List<Part> both;
        private final byte[] transfer = new byte[8192];

        Swap(Part small, Part large) {
            super(small);
            this.small = small;
            this.large = large;
            this.both = List.of(small, large);
        }

        @Override
        long capacity() {
            return large.capacity();
        }

        @Override
        boolean overflows() {
            return large.overflows();
        }

        @Override
        void write(Slice source) {
            if (size() == 0) {
                inner = small;
            }
            if (inner == small && source.length() > small.room()) {
                moveToLarge();
            }
            inner.write(source);
        }

        @Override
        void clear(boolean last) {
            clearAll(both, last);
        }

        private void moveToLarge() {
            // A move that failed has left its start there.
            large.truncate(0);
            for (long done = 0; done < small.size(); ) {
                int step = (int) Math.min(small.size() - done, transfer.length);
                small.readAt(done, transfer, 0, step);
                large.write(piece.wrap(transfer, 0, step));
                done += step;
            }
            small.skip(small.size());
            inner = large;
        }
    }
}
