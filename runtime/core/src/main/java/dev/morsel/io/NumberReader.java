package dev.morsel.io;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.io.Transfers;
import java.io.Closeable;
import java.io.InputStream;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Reads numbers from text, with blanks, tabs, commas, semicolons or line ends between them. A byte-order mark is
 * dropped, and UTF-16 is read by its mark. A number may have a sign, a fraction and an exponent, and an integer too if
 * its value is whole. Floats and doubles are rounded correctly, and may be {@code NaN}, {@code Inf} or {@code Infinity}
 * in any case.
 *
 * <p>Junk, overflow, an empty field and a {@linkplain Comma doubtful comma} throw {@link ReadException} with line and
 * column, and are not consumed: read them as another type, or {@link #skip} them. Not thread-safe.
 */
public final class NumberReader implements Closeable {
    /** What a comma means. It is never read as a mark between thousands. */
    public enum Comma {
        /**
         * It separates, but {@code 1,5} is refused until the text has shown a comma that cannot be a decimal mark, as in
         * {@code 1,2,3} or {@code 1.5,2}. Where integers are read, a line of just {@code 1,5} is two of them.
         * Until then {@code 1,000}, and {@code 1,234.5} on a line that blanks divide, are refused too.
         */
        UNKNOWN,
        /** It separates numbers. */
        SEPARATOR,
        /** It is the decimal mark, and a point is junk. */
        DECIMAL_MARK
    }

    private final NumberScanner scanner = new NumberScanner();

    private NumberReader() {}

    /** Returns a reader of {@code source}. */
    public static NumberReader of(CharSequence source) {
        NumberReader reader = new NumberReader();
        reader.scanner.reset(ByteReader.of(Slice.of(source)), true);
        return reader;
    }

    /** Returns a reader of {@code source}, which is not copied. */
    public static NumberReader of(byte[] source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of the bytes that {@code source} shows now, which are not copied. */
    public static NumberReader of(Slice source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of all of {@code source}. */
    public static NumberReader of(Bytes source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of {@code source}. */
    public static NumberReader of(InputStream source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader of {@code source}. It waits for a channel that has nothing yet. */
    public static NumberReader of(ReadableByteChannel source) {
        return of(ByteReader.of(source));
    }

    /** Opens a file. */
    public static NumberReader of(Path source) {
        return of(ByteReader.of(source));
    }

    /** Returns a reader that goes on from where {@code source} stands, and takes it over. Lines count from there. */
    public static NumberReader of(ByteReader source) {
        return new NumberReader().reset(source);
    }

    /** Starts over, even after {@link #close}, keeping the settings. The old source stays open. */
    public NumberReader reset(ByteReader source) {
        scanner.reset(source, false);
        return this;
    }

    /** Sets what a comma means: {@link Comma#UNKNOWN} by default. */
    public NumberReader comma(Comma meaning) {
        scanner.comma = Objects.requireNonNull(meaning, "meaning");
        return this;
    }

    /** Sets whether tabs only align the text. By default each ends a field, so one that follows no number is an error. */
    public NumberReader tabsAsBlanks(boolean enabled) {
        scanner.tabsAsBlanks = enabled;
        return this;
    }

    /** Sets whether integers are unsigned and come as their bits, as from {@link Integer#parseUnsignedInt}. */
    public NumberReader unsigned(boolean enabled) {
        scanner.unsigned = enabled;
        return this;
    }

    /** Moves to the next word, and returns whether there is one. */
    public boolean hasNext() {
        return scanner.advance(true);
    }

    /** Like {@link #hasNext}, but stops at the end of the line. */
    public boolean hasNextInLine() {
        return scanner.advance(false);
    }

    /** Consumes the next word or empty field, whatever it holds. */
    public void skip() {
        scanner.skipWord();
    }

    /** Consumes the rest of the line, such as a heading. */
    public void skipLine() {
        scanner.skipLine();
    }

    /** Returns the line of the position, from 1. */
    public long line() {
        return scanner.line;
    }

    /** Returns the column of the position, from 1 in code points. */
    public long column() {
        return scanner.column;
    }

    /** Consumes the next number as a {@code byte}. */
    public byte readByte() {
        return (byte) scanner.read(NumberType.BYTE);
    }

    /** Consumes the next number as a {@code short}. */
    public short readShort() {
        return (short) scanner.read(NumberType.SHORT);
    }

    /** Consumes the next number as an {@code int}. */
    public int readInt() {
        return (int) scanner.read(NumberType.INT);
    }

    /** Consumes the next number as a {@code long}. */
    public long readLong() {
        return scanner.read(NumberType.LONG);
    }

    /** Consumes the next number as a {@code float}. */
    public float readFloat() {
        return Float.intBitsToFloat((int) scanner.read(NumberType.FLOAT));
    }

    /** Consumes the next number as a {@code double}. */
    public double readDouble() {
        return Double.longBitsToDouble(scanner.read(NumberType.DOUBLE));
    }

    /** Consumes all that is left. */
    public byte[] bytes() {
        return (byte[]) new Table(NumberType.BYTE).row(true);
    }

    /** Consumes all that is left, a row a line. Rows may differ in length, and blank lines are skipped. */
    public byte[][] bytes2d() {
        return new Table(NumberType.BYTE).plane(true, new byte[0][]);
    }

    /** Consumes all that is left, a row a line, with blank lines between planes. */
    public byte[][][] bytes3d() {
        return new Table(NumberType.BYTE).planes(new byte[0][], new byte[0][][]);
    }

    /** Consumes all that is left. */
    public short[] shorts() {
        return (short[]) new Table(NumberType.SHORT).row(true);
    }

    /** Consumes all that is left, a row a line. Rows may differ in length, and blank lines are skipped. */
    public short[][] shorts2d() {
        return new Table(NumberType.SHORT).plane(true, new short[0][]);
    }

    /** Consumes all that is left, a row a line, with blank lines between planes. */
    public short[][][] shorts3d() {
        return new Table(NumberType.SHORT).planes(new short[0][], new short[0][][]);
    }

    /** Consumes all that is left. */
    public int[] ints() {
        return (int[]) new Table(NumberType.INT).row(true);
    }

    /** Consumes all that is left, a row a line. Rows may differ in length, and blank lines are skipped. */
    public int[][] ints2d() {
        return new Table(NumberType.INT).plane(true, new int[0][]);
    }

    /** Consumes all that is left, a row a line, with blank lines between planes. */
    public int[][][] ints3d() {
        return new Table(NumberType.INT).planes(new int[0][], new int[0][][]);
    }

    /** Consumes all that is left. */
    public long[] longs() {
        return (long[]) new Table(NumberType.LONG).row(true);
    }

    /** Consumes all that is left, a row a line. Rows may differ in length, and blank lines are skipped. */
    public long[][] longs2d() {
        return new Table(NumberType.LONG).plane(true, new long[0][]);
    }

    /** Consumes all that is left, a row a line, with blank lines between planes. */
    public long[][][] longs3d() {
        return new Table(NumberType.LONG).planes(new long[0][], new long[0][][]);
    }

    /** Consumes all that is left. */
    public float[] floats() {
        return (float[]) new Table(NumberType.FLOAT).row(true);
    }

    /** Consumes all that is left, a row a line. Rows may differ in length, and blank lines are skipped. */
    public float[][] floats2d() {
        return new Table(NumberType.FLOAT).plane(true, new float[0][]);
    }

    /** Consumes all that is left, a row a line, with blank lines between planes. */
    public float[][][] floats3d() {
        return new Table(NumberType.FLOAT).planes(new float[0][], new float[0][][]);
    }

    /** Consumes all that is left. */
    public double[] doubles() {
        return (double[]) new Table(NumberType.DOUBLE).row(true);
    }

    /** Consumes all that is left, a row a line. Rows may differ in length, and blank lines are skipped. */
    public double[][] doubles2d() {
        return new Table(NumberType.DOUBLE).plane(true, new double[0][]);
    }

    /** Consumes all that is left, a row a line, with blank lines between planes. */
    public double[][][] doubles3d() {
        return new Table(NumberType.DOUBLE).planes(new double[0][], new double[0][][]);
    }

    /** Returns a new view that consumes the rest of the text, in UTF-8, and counts no lines. Closing it does nothing. */
    public InputStream inputStream() {
        scanner.input.checkOpen();
        return new WindowStream(scanner.input);
    }

    /** Closes the source. */
    @Override
    public void close() {
        scanner.input.close();
    }

    /** Gathers numbers into arrays. An empty array, as for {@link List#toArray(Object[])}, gives the result's type. */
    private final class Table {
        private final NumberType type;
        private long[] values = new long[64];

        Table(NumberType type) {
            this.type = type;
        }

        Object row(boolean acrossLines) {
            int count = 0;
            while (scanner.advance(acrossLines)) {
                if (count == values.length) {
                    values = Arrays.copyOf(values, (int) Math.min(2L * count, Transfers.MAX_ARRAY));
                }
                values[count++] = scanner.read(type);
            }
            return type.toArray(values, count);
        }

        <R> R[] plane(boolean acrossBlankLines, R[] noRows) {
            List<Object> rows = new ArrayList<>();
            for (long last = line(); hasNext() && (acrossBlankLines || line() - last <= 1); ) {
                last = line();
                rows.add(row(false));
            }
            return rows.toArray(noRows);
        }

        <R> R[][] planes(R[] noRows, R[][] noPlanes) {
            List<R[]> planes = new ArrayList<>();
            while (hasNext()) {
                planes.add(plane(false, noRows));
            }
            return planes.toArray(noPlanes);
        }
    }
}
