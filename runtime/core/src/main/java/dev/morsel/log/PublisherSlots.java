package dev.morsel.log;

import java.lang.invoke.VarHandle;
import java.nio.LongBuffer;

/**
 * The publishers' slots. Each has lanes, one for each write in progress. A lane names where a range starts from before
 * the tail is moved over it until it is committed, so a hole that no live lane names has no live owner.
 */
final class PublisherSlots extends Slots {
    static final int LANES = 56;

    private static final int SESSION = 16;
    private static final int EXCLUSIVE_FROM = 24;
    private static final int FIRST_LANE = 64;

    /** Positions are stored plus one, so that a zeroed word stands for this. */
    static final long NONE = -1;

    PublisherSlots(Store store, Locks locks) {
        super(store, locks, Layout.PUBLISHER_BITS, Layout.PUBLISHERS, Layout.PUBLISHER_LENGTH, Locks.FIRST_PUBLISHER);
    }

    /** Throws if a publisher could not join. The caller holds the admin lock, and has swept. */
    void requireRoomFor(boolean exclusive) {
        used().filter(slot -> exclusive || isExclusive(slot)).findFirst().ifPresent(slot -> {
            throw new IllegalStateException(
                    store.name + ": an exclusive publisher must be the only one, and " + describe(slot) + " is open");
        });
    }

    /** Returns the slot of a new publisher. The caller holds the admin lock. */
    int join(int session, boolean exclusive) {
        int slot = take("publishers");
        Words.storeInt(trailer, index(slot) + SESSION, session);
        Words.store(trailer, index(slot) + EXCLUSIVE_FROM, (exclusive ? store.tail() : NONE) + 1);
        setUsed(slot, true);
        return slot;
    }

    /** Returns a session id that is not in use. The caller holds the admin lock. */
    int nextSession() {
        int session = Words.loadInt(trailer, Layout.LAST_SESSION) + 1;
        Words.storeInt(trailer, Layout.LAST_SESSION, session);
        return used().anyMatch(slot -> session(slot) == session) ? nextSession() : session;
    }

    @Override
    void vacate(int slot) {
        // Its step of zeroing was not recorded, so the next publisher does it again.
        unlockZeroing(slot);
        disown(slot);
        setUsed(slot, false);
    }

    boolean tryLockZeroing(int slot) {
        return Words.swap(trailer, Layout.ZEROER, 0, slot + 1L);
    }

    void unlockZeroing(int slot) {
        Words.swap(trailer, Layout.ZEROER, slot + 1L, 0);
    }

    /** Returns a slot's lanes, for its owner to {@link #announce} in. */
    LongBuffer lanes(int slot) {
        return Words.view(trailer.slice(index(slot) + FIRST_LANE, LANES * Long.BYTES));
    }

    /** Stores a position, or {@link #NONE}, after all earlier accesses. */
    static void announce(LongBuffer lanes, int lane, long position) {
        VarHandle.releaseFence();
        lanes.put(lane, position + 1);
    }

    /** Returns the lowest announced position that is above {@code floor}, or {@code ceiling} if that is lower. */
    long lowestAnnounced(long floor, long ceiling) {
        long lowest = ceiling;
        for (long bits = bits(); bits != 0; bits &= bits - 1) {
            lowest = lowestAnnounced(Long.numberOfTrailingZeros(bits), floor, lowest);
        }
        return lowest;
    }

    /** Returns where the range of the exclusive publisher starts, which announces only claims; or else {@code ceiling}. */
    long exclusiveFrom(long ceiling) {
        long bits = bits();
        long from = bits == 0 ? NONE : exclusiveFromOf(Long.numberOfTrailingZeros(bits));
        return from == NONE ? ceiling : Math.min(from, ceiling);
    }

    /** Describes whoever may be writing at {@code position}. */
    String describeWriter(long position) {
        return used().filter(slot -> isExclusive(slot) || lowestAnnounced(slot, position - 1, position + 1) == position)
                .mapToObj(this::describe)
                .findFirst()
                .orElse("a publisher");
    }

    int session(int slot) {
        return Words.loadInt(trailer, index(slot) + SESSION);
    }

    boolean isExclusive(int slot) {
        return exclusiveFromOf(slot) != NONE;
    }

    private long exclusiveFromOf(int slot) {
        return Words.load(trailer, index(slot) + EXCLUSIVE_FROM) - 1;
    }

    private long lowestAnnounced(int slot, long floor, long ceiling) {
        long lowest = ceiling;
        for (int lane = 0; lane < LANES; lane++) {
            long position = Words.load(trailer, index(slot) + FIRST_LANE + lane * Long.BYTES) - 1;
            if (position > floor) {
                lowest = Math.min(lowest, position);
            }
        }
        return lowest;
    }

    private String describe(int slot) {
        return "the publisher with session " + session(slot) + " of process " + pid(slot);
    }
}
