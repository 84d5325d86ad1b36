package dev.morsel.processor.matcher;

import dev.morsel.grammar.TimeFormat;
import dev.morsel.grammar.TimeFormat.Quantity;
import dev.morsel.processor.source.Lines;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The leading parts of a time format that have fixed widths, which are checked and read a word at a time. The time of
 * day has words of its own, since records that follow each other mostly share all the rest.
 */
final class TimeShape {
    private static final int DIGIT_SLACK = 0x7F - 9;
    private static final Set<Quantity> CLOCK =
            EnumSet.of(Quantity.HOUR, Quantity.CLOCK_HOUR, Quantity.MINUTE, Quantity.SECOND, Quantity.NANO);

    /** Up to eight bytes from {@code offset}, the pattern of those that are marks or digits, and what they tell. */
    private static final class Word {
        final int offset;
        final String name;
        final Lines reads = new Lines();

        /** What must hold before the reads, if anything. */
        String condition = "";

        int length;
        boolean isClock;
        long pattern;
        long slack;
        long checked;

        Word(int offset) {
            this.offset = offset;
            name = "word" + offset;
        }
    }

    private final List<Word> words = new ArrayList<>();
    private final Set<Quantity> quantities = EnumSet.noneOf(Quantity.class);
    private int length;
    private int partCount;

    TimeShape(List<TimeFormat.Part> parts) {
        while (partCount < parts.size() && take(parts.get(partCount))) {
            partCount++;
        }
    }

    int length() {
        return length;
    }

    int partCount() {
        return partCount;
    }

    boolean has(Quantity quantity) {
        return quantities.contains(quantity);
    }

    /** Returns the names of the words that are not the clock's. */
    List<String> calendarWords() {
        return words.stream()
                .filter(word -> !word.isClock)
                .map(word -> word.name)
                .toList();
    }

    /** Returns the statements that load the words at {@code p}, where the input is known to be long enough. */
    Lines loads() {
        Lines lines = new Lines();
        for (Word word : words) {
            // A word that ends with its last byte reads nothing past the input, and a shift drops what is not its own.
            int from = word.offset + word.length - Long.BYTES;
            int shift = (Long.BYTES - word.length) * Byte.SIZE;
            String load = from >= 0
                    ? "wholeWord(p + " + from + ")" + (shift == 0 ? "" : " >>> " + shift)
                    : (word.offset + Long.BYTES <= length ? "wholeWord" : "word") + "(p + " + word.offset + ") & "
                            + Tokens.hex(-1L >>> shift);
            lines.add("long " + word.name + " = " + load + ";");
        }
        return lines;
    }

    /** Returns the statements that check and read the clock's words, or else the others. */
    Lines reads(boolean ofClock, String failure) {
        Lines lines = new Lines();
        for (Word word : words) {
            if (word.isClock == ofClock) {
                String test = "misshapen(" + word.name + " ^ " + Tokens.hex(word.pattern) + ", "
                        + Tokens.hex(word.slack) + ", " + Tokens.hex(word.checked) + ")";
                lines.when(test + " != 0", failure);
                if (!word.condition.isEmpty()) {
                    lines.when("!" + word.condition, failure);
                }
                lines.add(word.reads);
            }
        }
        return lines;
    }

    private boolean take(TimeFormat.Part part) {
        if (part instanceof TimeFormat.Mark mark) {
            expect(withRoomFor(1), mark.value(), 0x7F);
        } else if (part instanceof TimeFormat.Digits digits
                && digits.min() == digits.max()
                && digits.min() <= Long.BYTES
                && !digits.padded()) {
            Word word = wordFor(digits.quantity(), digits.min());
            String scale = digits.quantity() == Quantity.NANO ? " * 1" + "0".repeat(9 - digits.min()) : "";
            word.reads.add(TimeWriter.local(digits.quantity()) + " = " + digits(word, digits.min()) + scale + ";");
        } else if (part instanceof TimeFormat.Word name && name.quantity() == Quantity.MONTH && !name.full()) {
            Word word = wordFor(Quantity.MONTH, 3);
            word.reads.add(TimeWriter.local(Quantity.MONTH) + " = monthOf(" + word.name + ", " + word.length + ");");
            pass(word, 3);
        } else if (part instanceof TimeFormat.Offset zone && !zone.zulu() && !zone.minutesOptional()) {
            Word word = wordFor(Quantity.OFFSET, zone.colon() ? 6 : 5);
            String sign = "in[p + " + length + "]";
            pass(word, 1);
            String hours = digits(word, 2);
            if (zone.colon()) {
                expect(word, ':', 0x7F);
            }
            word.condition = "toOffset(" + sign + ", " + hours + ", " + digits(word, 2) + ")";
            word.reads.add(TimeWriter.local(Quantity.OFFSET) + " = (int) value;");
        } else {
            return false;
        }
        return true;
    }

    private String digits(Word word, int count) {
        String read = "digitsOf(" + word.name + ", " + word.length + ", " + count + ")";
        for (int i = 0; i < count; i++) {
            expect(word, '0', DIGIT_SLACK);
        }
        return read;
    }

    private void expect(Word word, int value, int slack) {
        int shift = word.length * Byte.SIZE;
        word.pattern |= (long) value << shift;
        word.slack |= (long) slack << shift;
        word.checked |= 0x80L << shift;
        pass(word, 1);
    }

    private void pass(Word word, int count) {
        word.length += count;
        length += count;
    }

    /** Returns the word that holds the next {@code count} bytes, which tell {@code quantity}. */
    private Word wordFor(Quantity quantity, int count) {
        quantities.add(quantity);
        boolean isClock = CLOCK.contains(quantity);
        Word word = withRoomFor(count);
        if (word.reads.size() > 0 && word.isClock != isClock) {
            word = newWord();
        }
        word.isClock = isClock;
        return word;
    }

    private Word withRoomFor(int count) {
        return words.isEmpty() || words.get(words.size() - 1).length + count > Long.BYTES
                ? newWord()
                : words.get(words.size() - 1);
    }

    private Word newWord() {
        Word word = new Word(length);
        words.add(word);
        return word;
    }
}
