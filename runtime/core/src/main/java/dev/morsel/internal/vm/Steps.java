package dev.morsel.internal.vm;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.TimeFormat;
import dev.morsel.grammar.TimeFormat.Quantity;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.support.Engine;
import dev.morsel.support.Scan;
import dev.morsel.support.Text;
import java.util.List;

/** The part of the machine that needs no stack: single steps over the input, conversions and arithmetic. */
abstract class Steps extends Engine {
    private static final Quantity[] QUANTITIES = Quantity.values();

    final Code code;
    private final int[] quantities = new int[QUANTITIES.length];
    private final int[] beforeSection = new int[QUANTITIES.length];

    /** The frame that captures go into. */
    int frame;

    /** The type of that frame, for the instruction that is doing arithmetic. */
    int frameType;

    /** Where the last time ended if it was well formed, even though no such time exists; or else -1. */
    int timeEnd;

    Steps(Code code) {
        this.code = code;
    }

    final byte[] input() {
        return in;
    }

    final int left(int p) {
        return end - p;
    }

    /** Returns whether the arithmetic of {@code expr} goes wrong. */
    final boolean faults(IntExpr expr) {
        evaluate(expr);
        return faulted();
    }

    final int literal(Op op, int p) {
        long[] words = op.words;
        for (int i = 0, at = p, left = op.number; left > 0; i += 2, at += Long.BYTES, left -= Long.BYTES) {
            if (!lookingAt(at, Math.min(left, Long.BYTES), words[i], words[i + 1])) {
                return ~p;
            }
        }
        return p + op.number;
    }

    final int one(Members members, int p) {
        int next = peek(p);
        if (members.hasByte(next)) {
            return endsLine(p) ? ~p : p + 1;
        }
        int codePoint = next >= 0x80 && members.hasWide ? peekCodePoint(p) : -1;
        return codePoint >= 0 && members.ranges.contains(codePoint) ? p + Scan.utf8Length(codePoint) : ~p;
    }

    final int runOf(Members members, int start) {
        int p = members.skipPrintable(in, start, end);
        return p < end && in[p] >= ' ' ? p : restOfRun(members, p);
    }

    private int restOfRun(Members members, int start) {
        for (int p = start; p < end; p = members.skipPrintable(in, p, end)) {
            int next = one(members, p);
            if (next < 0) {
                return p;
            }
            p = next;
        }
        return reachEnd();
    }

    final int boundedRun(Op op, int start) {
        int p = start;
        for (int count = 0, max = ((Expr.Repeat) op.expr).max(); count < max; count++) {
            int next = one(op.members, p);
            if (next < 0) {
                return count < op.number ? next : p;
            }
            p = next;
        }
        return p;
    }

    final int step(Expr expr, int p) {
        if (expr instanceof Expr.Quoted quoted) {
            Expr.Quoting style = quoted.style();
            return style == Expr.Quoting.JSON
                    ? quotedJson(p)
                    : style == Expr.Quoting.CSV ? quotedCsv(p) : quotedBackslash(p);
        } else if (expr instanceof Expr.Moment moment) {
            return time(moment.format(), p);
        } else if (expr instanceof Expr.Fixed number) {
            if (!has(p, number.width())) {
                return ~p;
            }
            boolean isLittle = number.order() == Expr.Order.CURRENT ? little : number.order() == Expr.Order.LITTLE;
            value = fixed(p, number.width(), number.kind() == Expr.Signedness.SIGNED, isLittle);
            return p + number.width();
        } else if (expr instanceof Expr.Varint number) {
            return varint(p, number.highFirst());
        } else if (expr instanceof Expr.Bits number) {
            return bits(p, number.count());
        } else if (expr instanceof Expr.Take take) {
            long length = evaluate(take.length());
            if (faulted() || !has(p, length)) {
                return ~p;
            }
            int to = p + (int) length;
            return take.binary() ? to : characters(p, to);
        } else if (expr instanceof Expr.Condition condition) {
            boolean holds = evaluate(condition.test()) != 0;
            return !faulted() && holds ? p : ~p;
        } else if (expr instanceof Expr.SetOrder order) {
            little = order.little();
            return p;
        }
        return atEnd(p) ? p : ~p;
    }

    /** Leaves in {@link #value} what a capture stores for its match from {@code start} to {@code p}, if it converts. */
    final boolean convert(Store store, int start, int p) {
        switch (store.source) {
            case CONSTANT -> value = ((Expr.Constant) store.capture.body()).value();
            case NUMBER -> {
                return fromNumber(store, value);
            }
            case QUOTED -> {
                Expr.Quoting style = ((Expr.Quoted) store.capture.body()).style();
                value = code.exact ? escapes(style, start + 1, p - 1) : value;
                if (!(store.type instanceof ValueType.Text)) {
                    int length = unquote(start, p);
                    return fromText(store, unquoted(), 0, length);
                }
                value = content(start, p);
            }
            case BYTES -> {
                return fromText(store, in, start, p);
            }
            case MOMENT, FRAME -> {}
        }
        return true;
    }

    private long fixed(int p, int width, boolean signed, boolean littleEndian) {
        int unused = Long.SIZE - width * Byte.SIZE;
        long word = Scan.inputWord(in, p);
        long aligned = littleEndian ? word << unused : Long.reverseBytes(word);
        return signed ? aligned >> unused : aligned >>> unused;
    }

    /** Returns the style of the escapes in a quoted string's content, which a kernel would have left as its value. */
    private long escapes(Expr.Quoting style, int from, int to) {
        if (Scan.indexOf(in, from, to, (byte) (style == Expr.Quoting.CSV ? '"' : '\\')) == to) {
            return Text.PLAIN;
        }
        return style == Expr.Quoting.JSON ? Text.JSON : style == Expr.Quoting.CSV ? Text.CSV : Text.BACKSLASH;
    }

    final long evaluate(IntExpr expr) {
        if (expr instanceof IntExpr.Value number) {
            return number.value();
        } else if (expr instanceof IntExpr.Read read) {
            return read(read.path());
        }
        IntExpr.Binary binary = (IntExpr.Binary) expr;
        long left = evaluate(binary.left());
        IntExpr right = binary.right();
        return switch (binary.operator()) {
            case OR -> truth(left != 0 || evaluate(right) != 0);
            case AND -> truth(left != 0 && evaluate(right) != 0);
            case EQUAL -> truth(left == evaluate(right));
            case NOT_EQUAL -> truth(left != evaluate(right));
            case AT_MOST -> truth(left <= evaluate(right));
            case AT_LEAST -> truth(left >= evaluate(right));
            case LESS -> truth(left < evaluate(right));
            case GREATER -> truth(left > evaluate(right));
            case BIT_OR -> left | evaluate(right);
            case BIT_AND -> left & evaluate(right);
            case SHIFT_LEFT -> shiftLeft(left, evaluate(right));
            case SHIFT_RIGHT -> shiftRight(left, evaluate(right));
            case ADD -> add(left, evaluate(right));
            case SUBTRACT -> subtract(left, evaluate(right));
            case MULTIPLY -> multiply(left, evaluate(right));
            case DIVIDE -> divide(left, evaluate(right));
            case REMAINDER -> remainder(left, evaluate(right));
        };
    }

    private long read(List<Field> path) {
        int at = frame;
        Field field = path.get(0);
        for (int i = 1; i < path.size(); i++) {
            at = resolve(tape[at + layoutOf(at).slot(field)]);
            field = path.get(i);
        }
        Layout layout = layoutOf(at);
        if (field.mayBeUnset() && (tape[at + layout.presenceSlot(field)] & layout.presenceMask(field)) == 0) {
            return field.absentValue();
        }
        long stored = tape[at + layout.slot(field)];
        return field.type() instanceof ValueType.Enumerated ? stored >> 32 : stored;
    }

    /** The open frame's header does not tell its type, since a sealed type's may already forward. */
    private Layout layoutOf(int at) {
        return code.plan.layouts().get(at == frame ? frameType : (int) tape[at]);
    }

    private boolean fromNumber(Store store, long number) {
        ValueType type = store.type;
        if (type instanceof ValueType.Integral integral) {
            return number >= integral.min() && number <= integral.max();
        } else if (type instanceof ValueType.Enumerated) {
            return toConstant(number, store.constants);
        } else if (type instanceof ValueType.Real real) {
            boolean isFloat = store.capture.body() instanceof Expr.Fixed fixed && fixed.kind() == Expr.Signedness.FLOAT;
            value = realBits(number, isFloat ? ((Expr.Fixed) store.capture.body()).width() : 0, real.single());
        } else if (type instanceof ValueType.Bool) {
            value = truth(number != 0);
        } else if (type instanceof ValueType.Time time) {
            return time.format().instant() || number == (int) number;
        }
        return !(type instanceof ValueType.Char) || number == (char) number;
    }

    private boolean fromText(Store store, byte[] text, int from, int to) {
        ValueType type = store.type;
        if (type instanceof ValueType.Integral integral) {
            return toInteger(text, from, to, integral.radix(), integral.scale(), integral.min(), integral.max());
        } else if (type instanceof ValueType.Real real) {
            return toReal(text, from, to, real.single());
        } else if (type instanceof ValueType.Char) {
            return toChar(text, from, to, store.binary);
        } else if (type instanceof ValueType.Enumerated) {
            return toConstant(text, from, to, store.constants);
        } else if (type instanceof ValueType.Time time) {
            focus(text, to);
            return unfocus(time(time.format(), from) == to);
        }
        value = range(from, to);
        return store.isPlainText || Scan.utf8End(text, from, to) == to;
    }

    private int time(TimeFormat format, int start) {
        for (int i = 0; i < QUANTITIES.length; i++) {
            quantities[i] = QUANTITIES[i].whenAbsent();
        }
        int p = parts(format.parts(), start);
        timeEnd = Math.max(p, -1);
        if (p < 0) {
            return p;
        }
        int year = format.has(Quantity.SHORT_YEAR) ? 2000 + get(Quantity.SHORT_YEAR) : get(Quantity.YEAR);
        boolean exists = format.has(Quantity.DAY_OF_YEAR)
                ? toDay(year, get(Quantity.DAY_OF_YEAR))
                : toDay(year, get(Quantity.MONTH), get(Quantity.DAY));
        exists = exists && fallsOn(get(Quantity.WEEKDAY));
        if (exists && format.instant()) {
            int hour = format.has(Quantity.CLOCK_HOUR)
                    ? hourOfDay(get(Quantity.CLOCK_HOUR), get(Quantity.HALF_DAY))
                    : get(Quantity.HOUR);
            exists = toInstant(
                    hour, get(Quantity.MINUTE), get(Quantity.SECOND), get(Quantity.NANO), get(Quantity.OFFSET));
        }
        return exists ? p : ~start;
    }

    private int parts(List<TimeFormat.Part> parts, int start) {
        int p = start;
        for (int i = 0; i < parts.size() && p >= 0; i++) {
            TimeFormat.Part part = parts.get(i);
            if (part instanceof TimeFormat.Mark mark) {
                p = peek(p) == mark.value() ? p + 1 : ~p;
            } else if (part instanceof TimeFormat.Digits digits) {
                p = digits(digits, p);
                set(digits.quantity(), (int) value);
            } else if (part instanceof TimeFormat.Word word) {
                Quantity quantity = word.quantity();
                p = quantity == Quantity.MONTH
                        ? month(p, word.full())
                        : quantity == Quantity.WEEKDAY ? weekday(p, word.full()) : halfDay(p);
                set(quantity, (int) value);
            } else if (part instanceof TimeFormat.Offset zone) {
                p = offset(p, zone.zulu(), zone.colon(), zone.minutesOptional());
                set(Quantity.OFFSET, (int) value);
            } else {
                System.arraycopy(quantities, 0, beforeSection, 0, quantities.length);
                int after = parts(((TimeFormat.Section) part).parts(), p);
                if (after < 0) {
                    System.arraycopy(beforeSection, 0, quantities, 0, quantities.length);
                }
                p = Math.max(p, after);
            }
        }
        return p;
    }

    private int digits(TimeFormat.Digits digits, int p) {
        if (digits.quantity() == Quantity.NANO) {
            return fraction(p, digits.min(), digits.max());
        }
        return digits.min() == 2 && digits.max() == 2 && !digits.padded()
                ? twoDigits(p)
                : digits(p, digits.min(), digits.max(), digits.padded());
    }

    @SuppressWarnings("EnumOrdinal")
    private int get(Quantity quantity) {
        return quantities[quantity.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    private void set(Quantity quantity, int number) {
        quantities[quantity.ordinal()] = number;
    }

    private static long truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
