package dev.morsel.io;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.io.NumberReader.Comma;
import dev.morsel.testing.Allocations;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

final class NumberReaderTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void aTableIsTheSameHoweverItWasSaved(Sources source) {
        double[][][] expected = {
            {{1.5, -2e3, 7}, {Double.NaN}}, {{Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}, {0.25, 4, 5}}
        };
        String clean = "1.5|-2E+3|7\nNaN\n\n \ninf|-Infinity\n.25|4|+5.";
        for (String separator : List.of(" ", "\t", ",", " , ", ";")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r", " \n")) {
                String text = clean.replace("|", separator).replace("\n", lineEnd);
                assertThat(planes(source, text, UTF_8)).isEqualTo(expected);
                for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
                    assertThat(planes(source, "\uFEFF" + lineEnd + text + lineEnd.repeat(2), charset))
                            .isEqualTo(expected);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void errorsNameThePlaceAndConsumeNothing(Sources source) {
        try (NumberReader reader = NumberReader.of(source.open("\uFEFF1\r\né\u001B 300,,2.5", directory))) {
            assertThat(reader.readInt()).isEqualTo(1);
            assertThat(error(reader, NumberReader::readInt))
                    .isEqualTo("line 2, column 1: 'é\\x1B' is not an int (offset 6)");
            reader.skip();
            assertThat(error(reader, NumberReader::readByte))
                    .isEqualTo("line 2, column 4: '300' overflows a byte: -128 to 127 (offset 10)");
            assertThat(reader.readShort()).isEqualTo(300);
            assertThat(error(reader, NumberReader::readInt))
                    .isEqualTo("line 2, column 8: a number is missing before this ',' (offset 14)");
            reader.skip();
            assertThat(error(reader, NumberReader::readLong)).contains("'2.5' is not whole, so not a long");
            assertThat(reader.readFloat()).isEqualTo(2.5f);
            assertThat(error(reader, NumberReader::readDouble)).contains("truncated: wanted a double");
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEmptyFieldBetweenTabsIsNoticed(Sources source) {
        try (NumberReader reader = NumberReader.of(source.open("1\t \t3\r\n\t5\t6\n7\t\t\n", directory))) {
            for (String place : List.of("line 1, column 4", "line 2, column 1", "line 3, column 3")) {
                assertThat(error(reader, NumberReader::ints))
                        .startsWith(place + ": a number is missing before this tab; if tabs only align");
                reader.skip();
            }
            assertThat(reader.hasNext()).isFalse();
        }
    }

    @Test
    void tabsMayPadWhereNoFieldCanBeMissing() {
        int[][] rows = {{1, 2}, {3, 4}};

        assertThat(NumberReader.of("1 \t 2\t\n\t \t\n3\t,\t\t4\n\t").ints2d()).isEqualTo(rows);
        assertThat(NumberReader.of("\t1\t\t2\n\t\t3\t4\t\t").tabsAsBlanks(true).ints2d())
                .isEqualTo(rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"freetype-2-7.txt", "lemire-fast-float.txt", "more-test-cases.txt"})
    void thePublicCasesRoundCorrectly(String name) throws IOException {
        for (String line : Files.readAllLines(SharedData.path("doubles/" + name))) {
            String text = line.substring(31);
            float single = Float.intBitsToFloat(Integer.parseUnsignedInt(line, 5, 13, 16));
            double value = Double.longBitsToDouble(Long.parseUnsignedLong(line, 14, 30, 16));
            NumberReader reader = NumberReader.of(text + " " + text);
            if (Float.isInfinite(single)) {
                assertThat(error(reader, NumberReader::readFloat)).contains("overflows a float");
                reader.skip();
            } else {
                assertWithMessage(text).that(reader.readFloat()).isEqualTo(single);
            }
            if (Double.isInfinite(value)) {
                assertThat(error(reader, NumberReader::readDouble)).contains("overflows a double");
            } else {
                assertWithMessage(text).that(reader.readDouble()).isEqualTo(value);
            }
        }
    }

    @Test
    void shortWordsAgreeWithParseDouble() {
        Random random = new Random(1);
        for (int i = 0; i < 30_000; i++) {
            StringBuilder word = new StringBuilder();
            random.ints(1 + random.nextInt(10), 0, 24).forEach(c -> word.append("01234567890123459...-+e/".charAt(c)));
            NumberReader reader = NumberReader.of(" " + word + (i % 2 == 0 ? "" : " 1.5".repeat(10)));
            double expected;
            try {
                expected = Double.parseDouble(word.toString());
            } catch (NumberFormatException junk) {
                expected = Double.POSITIVE_INFINITY;
            }
            if (Double.isInfinite(expected)) {
                assertThrows(ReadException.class, reader::readDouble, word::toString);
            } else {
                assertWithMessage("%s", word).that(reader.readDouble()).isEqualTo(expected);
            }
        }
    }

    @Test
    void integersNearEveryBoundAgreeWithBigInteger() {
        for (int bits : new int[] {8, 16, 32, 64}) {
            for (int power : new int[] {0, bits - 1, bits, 70}) {
                for (int delta = -7; delta <= 7; delta++) {
                    BigInteger value = BigInteger.ONE.shiftLeft(power).add(BigInteger.valueOf(delta));
                    checkInteger(value, bits);
                    checkInteger(value.negate(), bits);
                }
            }
        }
        assertThat(NumberReader.of("1e3 -0 0e99999999999999999999 1200e-2 007").ints())
                .isEqualTo(new int[] {1000, 0, 0, 12, 7});
        assertThat(error(NumberReader.of("1e99999999999999999999"), NumberReader::readLong))
                .contains("overflows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "+", ".", "1e", "1.2.3", "0x10", "1f", "1d", "--1", "1_000", "\"1\"", "1:2", "nanx"})
    void junkIsRefused(String junk) {
        assertThat(error(NumberReader.of(junk), NumberReader::readDouble)).contains("is not a double");
        assertThat(error(NumberReader.of(junk), NumberReader::readLong)).contains("is not a long");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,5", "-1,5e3\n2,5", "1,5 2,5", "1,5;2,5", "7\t1,5", "1.234,56", "1,5, 2,5", "1, 2,5"})
    void aCommaThatCouldBeADecimalMarkIsNotGuessed(String text) {
        assertThat(error(NumberReader.of(text), NumberReader::doubles)).contains("could be a decimal mark");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,000,000", "-12,050.5", "1,234.5\t7", "7 1,234,567"})
    void aCommaThatCouldMarkThousandsIsNotGuessed(String text) {
        assertThat(error(NumberReader.of(text), NumberReader::doubles)).contains("could mark thousands");
    }

    @Test
    void commasAreReadWhereTheirMeaningIsKnown() {
        assertThat(NumberReader.of("1,2,3\n4,5,").doubles()).isEqualTo(new double[] {1, 2, 3, 4, 5});
        assertThat(NumberReader.of("0.5,2\n4,5").doubles()).isEqualTo(new double[] {0.5, 2, 4, 5});
        assertThat(NumberReader.of("1,5").comma(Comma.SEPARATOR).doubles()).isEqualTo(new double[] {1, 5});
        assertThat(NumberReader.of("1,5;-2,5e1 3").comma(Comma.DECIMAL_MARK).doubles())
                .isEqualTo(new double[] {1.5, -25, 3});
        assertThat(error(NumberReader.of("1.234").comma(Comma.DECIMAL_MARK), NumberReader::doubles))
                .contains("'1.234' is not a double");
        assertThat(NumberReader.of("1,5\n2,6").ints2d()).isEqualTo(new int[][] {{1, 5}, {2, 6}});
        assertThat(error(NumberReader.of("1,5 2,5"), NumberReader::ints)).contains("could be a decimal mark");
        assertThat(error(NumberReader.of("1,000"), NumberReader::ints)).contains("could mark thousands");
        assertThat(NumberReader.of("100,200,300\n1,000,7").ints()).isEqualTo(new int[] {100, 200, 300, 1, 0, 7});
    }

    @Test
    void everyTypeComesInThreeShapes() {
        String text = "1 2\n3\n\n4";
        assertThat(NumberReader.of(text).bytes()).isEqualTo(new byte[] {1, 2, 3, 4});
        assertThat(NumberReader.of(text).bytes2d()).isEqualTo(new byte[][] {{1, 2}, {3}, {4}});
        assertThat(NumberReader.of(text).bytes3d()).isEqualTo(new byte[][][] {{{1, 2}, {3}}, {{4}}});
        assertThat(NumberReader.of(text).shorts()).isEqualTo(new short[] {1, 2, 3, 4});
        assertThat(NumberReader.of(text).shorts2d()).isEqualTo(new short[][] {{1, 2}, {3}, {4}});
        assertThat(NumberReader.of(text).shorts3d()).isEqualTo(new short[][][] {{{1, 2}, {3}}, {{4}}});
        assertThat(NumberReader.of(text).ints3d()).isEqualTo(new int[][][] {{{1, 2}, {3}}, {{4}}});
        assertThat(NumberReader.of(text).longs()).isEqualTo(new long[] {1, 2, 3, 4});
        assertThat(NumberReader.of(text).longs2d()).isEqualTo(new long[][] {{1, 2}, {3}, {4}});
        assertThat(NumberReader.of(text).longs3d()).isEqualTo(new long[][][] {{{1, 2}, {3}}, {{4}}});
        assertThat(NumberReader.of(text).floats()).isEqualTo(new float[] {1, 2, 3, 4});
        assertThat(NumberReader.of(text).floats2d()).isEqualTo(new float[][] {{1, 2}, {3}, {4}});
        assertThat(NumberReader.of(text).floats3d()).isEqualTo(new float[][][] {{{1, 2}, {3}}, {{4}}});
        assertThat(NumberReader.of(" \n").doubles2d()).isEmpty();
    }

    @Test
    void aRowMayBeFarLongerThanTheReadersLimit() {
        double[] row = new Random(3).doubles(20_000).toArray();
        StringBuilder text = new StringBuilder();
        for (double value : row) {
            text.append(value).append(',');
        }
        ByteReader bytes = Sources.STREAM.open(text.toString(), directory).limit(100);
        assertThat(NumberReader.of(bytes).doubles2d()).isEqualTo(new double[][] {row});
        assertThat(error(NumberReader.of("9".repeat(20_000)), NumberReader::readDouble))
                .contains("is longer than the 16384 bytes");
    }

    @Test
    void aHeadingIsSkippedAndTheRestIsAStream() throws IOException {
        NumberReader reader = NumberReader.of("\uFEFFgröße 😀\r\n1 x\nrest");
        reader.skipLine();
        assertThat(reader.readInt()).isEqualTo(1);
        assertThat(error(reader, NumberReader::readInt)).isEqualTo("line 2, column 3: 'x' is not an int (offset 13)");
        reader.skip();
        assertThat(reader.hasNextInLine()).isFalse();
        reader.skipLine();
        assertThat(reader.inputStream().readAllBytes()).isEqualTo("rest".getBytes(UTF_8));
        reader.close();
        assertThrows(IllegalStateException.class, reader::hasNext);
    }

    @Test
    void aFailureInsideANumberLosesNothing() {
        NumberReader reader = NumberReader.of(Sources.failingAt(7, "1000 2345".getBytes(UTF_8)));
        assertThat(reader.readInt()).isEqualTo(1000);
        assertThrows(UncheckedIOException.class, reader::readInt);
        assertThat(reader.readInt()).isEqualTo(2345);
    }

    @Test
    void readsBytesOffTheHeap() {
        Bytes bytes = Bytes.allocateDirect(4);
        bytes.putBytes(0, "1 23".getBytes(UTF_8));

        assertThat(NumberReader.of(bytes).ints()).isEqualTo(new int[] {1, 23});
    }

    @Test
    void nothingIsAllocated() {
        byte[] content = "-12,3.25e2,1.0e+01\tnan NaN Infinity\r\n".repeat(100).getBytes(UTF_8);
        ByteReader bytes = new ByteReader();
        NumberReader reader = NumberReader.of(bytes);
        Allocations.assertNone(20, () -> {
            for (reader.reset(bytes.reset(content)); reader.hasNext(); ) {
                reader.readInt();
                reader.readDouble();
                reader.readLong();
                reader.readFloat();
                reader.readDouble();
                reader.readDouble();
            }
        });
    }

    private double[][][] planes(Sources source, String text, Charset charset) {
        try (NumberReader reader = NumberReader.of(source.open(text.getBytes(charset), directory))) {
            return reader.doubles3d();
        }
    }

    private static void checkInteger(BigInteger value, int bits) {
        String scientific = new BigDecimal(value).movePointLeft(19).toPlainString() + "0e+19";
        for (String text : List.of(value.toString(), value + ".00", scientific)) {
            for (boolean unsigned : new boolean[] {false, true}) {
                NumberReader reader = NumberReader.of(text).unsigned(unsigned);
                if (unsigned ? value.signum() >= 0 && value.bitLength() <= bits : value.bitLength() < bits) {
                    long expected = value.longValue() << (64 - bits) >> (64 - bits);
                    assertWithMessage(text).that(read(reader, bits)).isEqualTo(expected);
                } else {
                    assertThat(error(reader, r -> read(r, bits))).contains("overflows");
                }
            }
        }
    }

    private static long read(NumberReader reader, int bits) {
        return switch (bits) {
            case 8 -> reader.readByte();
            case 16 -> reader.readShort();
            case 32 -> reader.readInt();
            default -> reader.readLong();
        };
    }

    private static String error(NumberReader reader, Consumer<NumberReader> read) {
        return assertThrows(ReadException.class, () -> read.accept(reader)).getMessage();
    }
}
