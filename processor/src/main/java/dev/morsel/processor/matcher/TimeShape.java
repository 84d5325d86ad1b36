package dev.morsel.processor.matcher;

import dev.morsel.grammar.TimeFormat;
import dev.morsel.grammar.TimeFormat.Quantity;
import java.util.ArrayList;
import java.util.List;

/** The leading parts of a time format that have fixed widths, which are checked and read a word at a time. */
final class TimeShape {
    private static final int DIGIT_SLACK = 0x7F - 9;

    /** Eight bytes from {@code offset}, and the pattern of those that are marks or digits. */
    private static final class Word {
        final int offset;
        final String name;
        long pattern;
        long slack;
        long checked;

        Word(int offset) {
            this.offset = offset;
            name = "word" + offset;
        }
    }

    private final List<Word> words = new ArrayList<>();
    private final Lines reads = new Lines();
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

    /** Returns the statements that read those parts at {@code p}, where the input is known to be long enough. */
    Lines lines() {
        Lines lines = new Lines();
        List<String> tests = new ArrayList<>();
        for (Word word : words) {
            lines.add("long " + word.name + " = word(p + " + word.offset + ");");
            tests.add("misshapen(" + word.name + " ^ " + Tokens.hex(word.pattern) + ", " + Tokens.hex(word.slack) + ", "
                    + Tokens.hex(word.checked) + ")");
        }
        tests.forEach(test -> lines.when(test + " != 0", "return ~p;"));
        return length == 0 ? lines : lines.add(reads).add("p += " + length + ";");
    }

    private boolean take(TimeFormat.Part part) {
        if (part instanceof TimeFormat.Mark mark) {
            expect(mark.value(), 0x7F);
        } else if (part instanceof TimeFormat.Digits digits
                && digits.min() == digits.max()
                && digits.min() <= Long.BYTES
                && !digits.padded()) {
            String scale = digits.quantity() == Quantity.NANO ? " * 1" + "0".repeat(9 - digits.min()) : "";
            reads.add(TimeWriter.local(digits.quantity()) + " = " + digits(digits.min()) + scale + ";");
        } else if (part instanceof TimeFormat.Word name && name.quantity() == Quantity.MONTH && !name.full()) {
            String month = TimeWriter.local(Quantity.MONTH);
            reads.add(month + " = monthOf(" + place(3) + ");");
            length += 3;
        } else if (part instanceof TimeFormat.Offset zone && !zone.zulu() && !zone.minutesOptional()) {
            String sign = "in[p + " + length++ + "]";
            String hours = digits(2);
            if (zone.colon()) {
                expect(':', 0x7F);
            }
            reads.when("!toOffset(" + sign + ", " + hours + ", " + digits(2) + ")", "return ~p;")
                    .add(TimeWriter.local(Quantity.OFFSET) + " = (int) value;");
        } else {
            return false;
        }
        return true;
    }

    private String digits(int count) {
        String read = "digitsOf(" + place(count) + ", " + count + ")";
        for (int i = 0; i < count; i++) {
            expect('0', DIGIT_SLACK);
        }
        return read;
    }

    private void expect(int value, int slack) {
        Word word = wordWithRoomFor(1);
        int shift = (length++ - word.offset) * Byte.SIZE;
        word.pattern |= (long) value << shift;
        word.slack |= (long) slack << shift;
        word.checked |= 0x80L << shift;
    }

    /** Returns the word that holds the next {@code count} bytes, and their index in it. */
    private String place(int count) {
        Word word = wordWithRoomFor(count);
        return word.name + ", " + (length - word.offset);
    }

    private Word wordWithRoomFor(int count) {
        if (words.isEmpty() || length + count > words.get(words.size() - 1).offset + Long.BYTES) {
            words.add(new Word(length));
        }
        return words.get(words.size() - 1);
    }
}
