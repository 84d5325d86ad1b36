package dev.morsel.log;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** A table of 64 slots in the trailer. A bit says that a slot is in use, and a lock that its owner lives. */
abstract class Slots {
    final Store store;
    final ByteBuffer trailer;

    private final Locks locks;
    private final int bitsIndex;
    private final int firstIndex;
    private final int slotLength;
    private final int firstLock;

    Slots(Store store, Locks locks, int bitsIndex, int firstIndex, int slotLength, int firstLock) {
        this.store = store;
        this.locks = locks;
        this.bitsIndex = bitsIndex;
        this.firstIndex = firstIndex;
        this.slotLength = slotLength;
        this.firstLock = firstLock;
        trailer = store.trailer;
    }

    /** Returns a bit for each slot in use. */
    final long bits() {
        return Words.load(trailer, bitsIndex);
    }

    final boolean isUsed(int slot) {
        return (bits() & (1L << slot)) != 0;
    }

    final IntStream used() {
        long bits = bits();
        return IntStream.range(0, Layout.SLOTS).filter(slot -> (bits & (1L << slot)) != 0);
    }

    /** Returns the slot's process, or 0 if it has left. */
    final long pid(int slot) {
        return Words.load(trailer, index(slot));
    }

    final boolean isAlive(int slot) {
        return locks.isAlive(firstLock + slot, trailer, index(slot));
    }

    /** Returns whether a slot has an owner in another process, which may have died. */
    final boolean hasStrangers() {
        for (long bits = bits(); bits != 0; bits &= bits - 1) {
            int slot = Long.numberOfTrailingZeros(bits);
            if (!isResting(slot) && !locks.isOurs(firstLock + slot)) {
                return true;
            }
        }
        return false;
    }

    /** Vacates the slots of the dead. The caller holds the admin lock. */
    final void sweep() {
        used().filter(slot -> !isAlive(slot)).forEach(this::vacate);
    }

    /** Gives up a slot of this process. */
    final void leave(int slot) {
        vacate(slot);
        locks.unlock(firstLock + slot);
    }

    /** Clears what an owner that is gone left in its slot. Doing part of it, or doing it twice, does no harm. */
    abstract void vacate(int slot);

    /** Returns whether the slot is in use, but rightly has no owner. */
    boolean isResting(int slot) {
        return false;
    }

    /** Takes a free slot, zeroed and not yet in use. The caller holds the admin lock. */
    final int take(String what) {
        int slot = Long.numberOfTrailingZeros(~bits());
        if (slot == Layout.SLOTS) {
            throw new IllegalStateException(store.name + " already has " + slot + " " + what + ", which is the limit");
        }
        own(slot);
        for (int at = Locks.OWNER_LENGTH; at < slotLength; at += Long.BYTES) {
            Words.release(trailer, index(slot) + at, 0);
        }
        return slot;
    }

    final void own(int slot) {
        locks.own(firstLock + slot, trailer, index(slot));
    }

    final void disown(int slot) {
        Words.store(trailer, index(slot), 0);
    }

    final void setUsed(int slot, boolean used) {
        Words.setBit(trailer, bitsIndex, slot, used);
    }

    final int index(int slot) {
        return firstIndex + slot * slotLength;
    }
}
