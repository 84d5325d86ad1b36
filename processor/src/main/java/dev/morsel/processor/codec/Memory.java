package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.support.LittleEndian;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The methods with which a flyweight reads and writes little-endian numbers in {@code array} or {@code direct}. Each
 * class has its own, since HotSpot profiles by method: a flyweight that sees one kind of memory is then compiled for
 * that kind alone, whatever others in the JVM see.
 */
final class Memory {
    static final String ARGUMENTS = "array, direct";
    static final String PARAMETERS =
            "byte @" + TypeText.of(Nullable.class) + " [] array, " + TypeText.of(ByteBuffer.class) + " direct";

    /** Calling ByteBuffer also resolves it for the user's jar, or HotSpot inlines no method that takes one. */
    static final String NO_MEMORY = "direct = " + call(ByteBuffer.class, "allocate", 0) + ";";

    /** Above so many fields and parts, the checks of each access off the heap outgrow what HotSpot inlines. */
    private static final int MOST_NARROW_MEMBERS = 20;

    private final Set<Width> reads = EnumSet.noneOf(Width.class);
    private final Set<Width> writes = EnumSet.noneOf(Width.class);

    /** Whether the methods take the memory as parameters, so that code which has it in variables can call them too. */
    private final boolean isStatic;

    private Memory(boolean isStatic) {
        this.isStatic = isStatic;
    }

    static Memory ofDecoder() {
        return new Memory(false);
    }

    static Memory ofEncoder() {
        return new Memory(true);
    }

    /** The size of one access. */
    enum Width {
        BYTE(1, "byte", Byte.class),
        SHORT(2, "short", Short.class),
        INT(4, "int", Integer.class),
        LONG(8, "long", Long.class);

        private final int size;
        private final String type;
        private final Class<?> box;

        Width(int size, String type, Class<?> box) {
            this.size = size;
            this.type = type;
            this.box = box;
        }

        /** Returns the widest that fits in {@code size} bytes. */
        static Width within(int size) {
            return size >= Long.BYTES ? LONG : size >= Integer.BYTES ? INT : size >= Short.BYTES ? SHORT : BYTE;
        }

        int size() {
            return size;
        }

        String cast(String value) {
            return this == LONG ? value : "(" + type + ") " + value;
        }

        String literal(long bits) {
            String hex = bits == 0 ? "0" : "0x" + Long.toHexString(bits).toUpperCase(Locale.ROOT);
            String number = this == LONG && bits != 0 ? hex + "L" : hex;
            return this == INT ? number : cast(number);
        }

        String reversed(String value) {
            return this == BYTE ? value : call(box, "reverseBytes", value);
        }

        private String method(String verb) {
            return verb + ClassText.capitalize(type);
        }
    }

    /** Returns whether a message is so wide that its flyweights work in an array, when it is off the heap. */
    static boolean isWide(MessageLayout message) {
        return members(message.block()) > MOST_NARROW_MEMBERS;
    }

    /** Returns {@code base + offset}. */
    static String plus(String base, int offset) {
        return offset == 0 ? base : base + " + " + offset;
    }

    String get(Width width, String at) {
        reads.add(width);
        return width.method("get") + "$(" + at + (isStatic ? ", " + ARGUMENTS : "") + ")";
    }

    /** Returns a statement. Its place comes before the memory, since asking for the place may change that. */
    String put(Width width, String at, String value) {
        writes.add(width);
        return call(width.method("put") + "$", at, value, ARGUMENTS) + ";";
    }

    /** Returns statements that fill a range in the fewest stores; {@code words} gives the bytes at a place. */
    Lines fill(String base, int from, int to, BiFunction<Integer, Width, String> words) {
        Width width = Width.within(to - from);
        Lines code = new Lines();
        for (int next = from; next < to; next += width.size()) {
            // The last word may overlap the one before it.
            int at = Math.min(next, to - width.size());
            code.add(put(width, plus(base, at), words.apply(at, width)));
        }
        return code;
    }

    /** Adds the methods that have been asked for. */
    void addTo(ClassText type) {
        for (Width width : reads) {
            String get = width.method("get");
            String either = width == Width.BYTE
                    ? "array[at] : direct.get(at)"
                    : call(LittleEndian.class, get, "array, at") + " : direct." + get + "(at)";
            type.internal(
                    "private " + (isStatic ? "static " : "") + width.type + " " + get + "$(int at"
                            + (isStatic ? ", " + PARAMETERS : "") + ")",
                    new Lines().add("return array != null ? " + either + ";"));
        }
        for (Width width : writes) {
            String put = width.method("put");
            boolean isByte = width == Width.BYTE;
            type.internal(
                    "private static void " + put + "$(int at, " + width.type + " value, " + PARAMETERS + ")",
                    new Lines()
                            .when(
                                    "array != null",
                                    isByte
                                            ? "array[at] = value;"
                                            : call(LittleEndian.class, put, "array, at, value") + ";")
                            .add("else direct." + (isByte ? "put" : put) + "(at, value);"));
        }
    }

    private static int members(Block block) {
        int count = block.parts().size();
        for (Member.Field field : block.stored()) {
            count += field.form() instanceof Form.Composite struct ? members(struct.block()) : 1;
        }
        for (Member.Group group : block.groups()) {
            count += members(group.entry());
        }
        return count;
    }
}
