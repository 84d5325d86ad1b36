package dev.morsel.support;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    private static final long REFUSED = 0x5EED5EED5EEDL;

    @Test
    void givesThePublishedBits() throws IOException {
        int checked = 0;
        try (Stream<Path> files = Files.list(SharedData.path("doubles"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".txt")).toList()) {
                for (String line : Files.readAllLines(file)) {
                    String[] columns = line.split(" ", -1);
                    assertBits(columns[3], Long.parseLong(columns[1], 16), Long.parseUnsignedLong(columns[2], 16));
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(1000);
    }

    @Test
    void agreesWithTheJdkOnRandomAndHalfwayDecimals() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            BigInteger digits = new BigInteger(1 + random.nextInt(66), random);
            assertLikeJdk((i % 2 == 0 ? "-" : "") + new BigDecimal(digits, random.nextInt(150) - 75));
            assertLikeJdk(new BigDecimal(digits, random.nextInt(20)).toPlainString());
            long halfway = (random.nextLong() >>> 11 | 1L << 53 | 1) << random.nextInt(9);
            assertLikeJdk(Long.toString(halfway + random.nextInt(3) - 1));
            assertLikeJdk(Long.toString((random.nextInt(1 << 24) | 1L << 24 | 1) << random.nextInt(30)));
        }
        List.of("NaN", "-Infinity", "+1.", ".5", "-0", "0e999999999999", "1e999999999999", "1E-400")
                .forEach(DecimalsTest::assertLikeJdk);
    }

    @Test
    void refusesWhatIsNotADecimal() {
        for (String text :
                List.of("", "-", ".", "1e", "1e+", " 1", "1 ", "1d", "0x1p3", "1.2.3", "e5", "nan", ".NaN")) {
            assertBits(text, Decimals.MALFORMED, Decimals.MALFORMED);
        }
    }

    @Test
    void integersAgreeWithBigDecimal() {
        Random random = new Random(2);
        for (int i = 0; i < 100_000; i++) {
            BigInteger value = i % 4 == 0
                    ? BigInteger.ONE.shiftLeft(63).add(BigInteger.valueOf(random.nextInt(5) - 2))
                    : new BigInteger(1 + random.nextInt(66), random);
            value = random.nextBoolean() ? value.negate() : value;
            long expected = value.bitLength() < Long.SIZE ? value.longValue() : REFUSED;
            int radix = i % 3 == 0 ? 10 : 2 + random.nextInt(35);
            assertThat(parseLong(value.toString(radix), radix, 0)).isEqualTo(expected);
            int scale = 1 + random.nextInt(8);
            BigDecimal scaled = new BigDecimal(value, scale);
            assertThat(parseLong(scaled.stripTrailingZeros().toPlainString(), 10, scale))
                    .isEqualTo(expected);
            assertThat(parseLong(scaled.toPlainString() + "00", 10, scale)).isEqualTo(expected);
            assertThat(parseLong(scaled.toPlainString() + "01", 10, scale)).isEqualTo(REFUSED);
        }
        for (String text : List.of("", "+", "1.0", "1 ", "1a", "--1", "1:", "/1")) {
            assertWithMessage(text).that(parseLong(text, 10, 0)).isEqualTo(REFUSED);
        }
    }

    private static long parseLong(String text, int radix, int scale) {
        return Decimals.parseLong(amidDigits(text), 1, 1 + text.length(), radix, scale, REFUSED);
    }

    private static void assertLikeJdk(String text) {
        assertBits(
                text,
                Integer.toUnsignedLong(Float.floatToIntBits(Float.parseFloat(text))),
                Double.doubleToLongBits(Double.parseDouble(text)));
    }

    private static void assertBits(String text, long floatBits, long doubleBits) {
        byte[] bytes = amidDigits(text);
        long[] actual = {
            Decimals.floatBits(bytes, 1, 1 + text.length()), Decimals.doubleBits(bytes, 1, 1 + text.length())
        };
        if (actual[0] != floatBits || actual[1] != doubleBits) {
            assertWithMessage("%s", text).that(actual).isEqualTo(new long[] {floatBits, doubleBits});
        }
    }

    private static byte[] amidDigits(String text) {
        return ("7" + text + "77").getBytes(UTF_8);
    }
}
