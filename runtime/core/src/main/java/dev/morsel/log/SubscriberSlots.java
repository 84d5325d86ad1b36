package dev.morsel.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalInt;

/** The subscribers' slots. A position is always the start of a message, and the log keeps all from there on. */
final class SubscriberSlots extends Slots {
    static final int MAX_NAME_LENGTH = 128;

    private static final int NAME_LENGTH = 16;
    private static final int MOVED_BY = 24;
    private static final int POSITION = 64;
    private static final int NAME = 128;

    SubscriberSlots(Store store, Locks locks) {
        super(
                store,
                locks,
                Layout.SUBSCRIBER_BITS,
                Layout.SUBSCRIBERS,
                Layout.SUBSCRIBER_LENGTH,
                Locks.FIRST_SUBSCRIBER);
    }

    /** Returns the slot of a subscriber, which is unnamed if {@code name} is empty. The caller holds the admin lock. */
    int join(String name) {
        OptionalInt known = find(name);
        if (known.isPresent()) {
            requireDown(known.getAsInt());
            own(known.getAsInt());
            return known.getAsInt();
        }
        int slot = take("subscribers");
        Words.store(trailer, index(slot) + POSITION, store.tail());
        setUsed(slot, true);
        // A publisher that has not seen the slot may free all that was claimed before it appeared: so start after that.
        Words.store(trailer, index(slot) + POSITION, store.tail());
        byte[] encoded = name.getBytes(UTF_8);
        trailer.put(index(slot) + NAME, encoded);
        Words.storeInt(trailer, index(slot) + NAME_LENGTH, encoded.length);
        showConnected();
        return slot;
    }

    /** Forgets a named subscriber, and returns whether there was one. The caller holds the admin lock. */
    boolean remove(String name) {
        OptionalInt known = find(name);
        known.ifPresent(slot -> {
            requireDown(slot);
            Words.storeInt(trailer, index(slot) + NAME_LENGTH, 0);
            vacate(slot);
        });
        return known.isPresent();
    }

    @Override
    void vacate(int slot) {
        disown(slot);
        if (nameLength(slot) == 0) {
            setUsed(slot, false);
            showConnected();
        }
    }

    @Override
    boolean isResting(int slot) {
        return pid(slot) == 0 && nameLength(slot) != 0;
    }

    /** Returns the lowest position that is above {@code floor}, or {@code ceiling} if that is lower. */
    long lowestPosition(long floor, long ceiling) {
        long lowest = ceiling;
        for (long bits = bits(); bits != 0; bits &= bits - 1) {
            long position = position(Long.numberOfTrailingZeros(bits));
            if (position > floor) {
                lowest = Math.min(lowest, position);
            }
        }
        return lowest;
    }

    /** Returns the position before which no subscriber, now or later, needs anything. */
    long slowest() {
        return lowestPosition(-1, store.tail());
    }

    long position(int slot) {
        return Words.load(trailer, index(slot) + POSITION);
    }

    /** Moves a position only from where its subscriber left it, so that a closed one cannot set back its successor. */
    void advance(int slot, long from, long to) {
        Words.swap(trailer, index(slot) + POSITION, from, to);
    }

    /** Returns how far the last recovery moved the subscriber. */
    long movedBy(int slot) {
        return Words.load(trailer, index(slot) + MOVED_BY);
    }

    void setMovedBy(int slot, long bytes) {
        Words.store(trailer, index(slot) + MOVED_BY, bytes);
    }

    String name(int slot) {
        int length = nameLength(slot);
        if (length < 0 || length > MAX_NAME_LENGTH) {
            throw store.corrupt("subscriber " + slot + " has a name of " + length + " bytes");
        }
        byte[] encoded = new byte[length];
        trailer.get(index(slot) + NAME, encoded);
        return new String(encoded, UTF_8);
    }

    String describe(int slot) {
        String name = name(slot);
        return (name.isEmpty() ? "an unnamed subscriber" : "the subscriber '" + name + "'")
                + (pid(slot) == 0 ? ", which is down," : " of process " + pid(slot));
    }

    /** Keeps Aeron's flag true to the slots, even if another process changes them meanwhile. */
    void showConnected() {
        long bits;
        do {
            bits = bits();
            Words.storeInt(store.metadata, Layout.CONNECTED, bits == 0 ? 0 : 1);
        } while (bits != bits());
    }

    private int nameLength(int slot) {
        return Words.loadInt(trailer, index(slot) + NAME_LENGTH);
    }

    private OptionalInt find(String name) {
        return used().filter(slot -> !name.isEmpty() && name(slot).equals(name)).findFirst();
    }

    private void requireDown(int slot) {
        if (isAlive(slot)) {
            throw new IllegalStateException(store.name + ": " + describe(slot) + " is still open");
        }
    }
}
