package dev.morsel.aeron;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How far the recordings of a stream have been read. Save its {@link #toString()} with whatever the messages changed, and
 * replay from it after a restart. It is immutable, and means something only to the archive that it came from.
 */
public final class Checkpoint {
    /** Before everything that was recorded. */
    public static final Checkpoint START = new Checkpoint(0, new TreeMap<>());

    private final long nextRecording;
    private final SortedMap<Long, Long> positions;

    /** Recordings from {@code nextRecording} on are unread. An earlier one is finished unless it has a position. */
    Checkpoint(long nextRecording, SortedMap<Long, Long> positions) {
        this.nextRecording = nextRecording;
        this.positions = Collections.unmodifiableSortedMap(positions);
    }

    /**
     * Reads what {@link #toString()} wrote. Blanks and line ends around it are ignored.
     *
     * @throws IllegalArgumentException if it is not a checkpoint, or not all of one
     */
    public static Checkpoint parse(String text) {
        String bare = text.strip();
        if (!bare.startsWith("[") || !bare.endsWith("]")) {
            throw refusal(text);
        }
        String[] parts = bare.substring(1, bare.length() - 1).split(",", -1);
        try {
            long next = Long.parseLong(parts[0]);
            SortedMap<Long, Long> positions = new TreeMap<>();
            for (int i = 1; i < parts.length; i++) {
                int at = parts[i].indexOf('@');
                long recording = Long.parseLong(parts[i].substring(0, Math.max(0, at)));
                long position = Long.parseLong(parts[i].substring(at + 1));
                boolean sound = recording >= 0 && recording < next && position >= 0 && position % 32 == 0;
                if (!sound || positions.put(recording, position) != null) {
                    throw refusal(text);
                }
            }
            if (next < 0) {
                throw refusal(text);
            }
            return new Checkpoint(next, positions);
        } catch (NumberFormatException e) {
            throw refusal(text);
        }
    }

    long nextRecording() {
        return nextRecording;
    }

    SortedMap<Long, Long> positions() {
        return positions;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Checkpoint that
                && nextRecording == that.nextRecording
                && positions.equals(that.positions);
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(nextRecording) + positions.hashCode();
    }

    /** Returns the first unread recording and the place in each unfinished one, as in {@code [4,3@1024]}. */
    @Override
    public String toString() {
        return positions.entrySet().stream()
                .map(entry -> "," + entry.getKey() + "@" + entry.getValue())
                .collect(Collectors.joining("", "[" + nextRecording, "]"));
    }

    private static IllegalArgumentException refusal(String text) {
        String shown = text.substring(0, Math.min(text.length(), 80)).replaceAll("\\p{Cc}", "?");
        return new IllegalArgumentException("'" + shown + "' is not a checkpoint, which looks like [4,3@1024]");
    }
}
