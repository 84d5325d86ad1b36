package dev.morsel.processor.matcher;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.processor.source.Lines;
import java.util.List;

/**
 * Writes binary items of fixed sizes that can only fail by running out of input: one test of the length serves them
 * all, and each goes straight from its offset to the tape. Any other item ends a run, or a stream would wait for more
 * after bytes that are already wrong.
 */
final class FixedRunWriter {
    private static final int MAX_ITEMS = 32;
    private static final int MAX_ITEM_SIZE = 1 << 16;

    private final FrameAccess frame;
    private final ConversionWriter conversions;

    FixedRunWriter(FrameAccess frame, ConversionWriter conversions) {
        this.frame = frame;
        this.conversions = conversions;
    }

    /** Returns the value of a number whose bytes are known to be there. */
    static String read(Expr.Fixed fixed, String at) {
        int bits = fixed.width() * Byte.SIZE;
        return withSign(fixed, "u" + bits + "(" + at + (fixed.width() == 1 ? "" : ", " + order(fixed)) + ")");
    }

    private static String order(Expr.Fixed fixed) {
        return fixed.order() == Expr.Order.CURRENT ? "little" : "" + (fixed.order() == Expr.Order.LITTLE);
    }

    private static String withSign(Expr.Fixed fixed, String unsigned) {
        int bits = fixed.width() * Byte.SIZE;
        return fixed.kind() == Expr.Signedness.SIGNED && bits < Long.SIZE
                ? "signed(" + unsigned + ", " + bits + ")"
                : unsigned;
    }

    /** Returns the run that {@code items} start with, which may be empty. */
    List<Expr> leadingRun(List<Expr> items) {
        int count = 0;
        while (count < Math.min(items.size(), MAX_ITEMS) && belongs(items.get(count))) {
            count++;
        }
        return items.subList(0, count);
    }

    Lines write(List<Expr> run, Exit exit) {
        Lines stores = new Lines();
        int length = 0;
        for (Expr item : run) {
            length += sizeOf(item instanceof Expr.Capture capture ? capture.body() : item);
        }
        int offset = 0;
        int word = -Long.BYTES;
        for (Expr item : run) {
            int size = sizeOf(item instanceof Expr.Capture capture ? capture.body() : item);
            if (item instanceof Expr.Capture capture) {
                String value = "range(" + at(offset) + ", " + at(offset + size) + ")";
                if (Source.of(capture) == Source.NUMBER) {
                    Expr.Fixed fixed = (Expr.Fixed) capture.body();
                    String number = read(fixed, at(offset));
                    // Numbers in one word share a load, and loads of one width share part of their bounds check.
                    if (length >= Long.BYTES && size > 1 && size < Long.BYTES) {
                        word = offset + size <= word + Long.BYTES ? word : Math.min(offset, length - Long.BYTES);
                        number = withSign(
                                fixed,
                                "inWord(" + at(word) + ", " + (offset - word) + ", " + size + ", " + order(fixed)
                                        + ")");
                    }
                    value = conversions.fromNumber(capture, number, exit, stores);
                }
                stores.add(frame.store(capture.field(), value));
            }
            offset += size;
        }
        return new Lines()
                .when("!hasFixed(p, " + offset + ")", exit.here())
                .add(stores)
                .add("p += " + offset + ";");
    }

    private boolean belongs(Expr item) {
        if (!(item instanceof Expr.Capture capture)) {
            return sizeOf(item) > 0;
        }
        return sizeOf(capture.body()) > 0 && !conversions.mayFail(capture);
    }

    /** Returns 0 for what has no fixed size. */
    private static int sizeOf(Expr expr) {
        if (expr instanceof Expr.Take take && take.binary() && take.length() instanceof IntExpr.Value length) {
            return length.value() > 0 && length.value() <= MAX_ITEM_SIZE ? (int) length.value() : 0;
        }
        return expr instanceof Expr.Fixed fixed ? fixed.width() : 0;
    }

    private static String at(int offset) {
        return offset == 0 ? "p" : "p + " + offset;
    }
}
