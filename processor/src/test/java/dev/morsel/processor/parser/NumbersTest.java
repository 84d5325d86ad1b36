package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Scale;
import dev.morsel.parse.Parser;
import dev.morsel.parse.View;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Common numbers take a shorter path where the array has room after them, so each is read amid other digits. */
class NumbersTest {
    @Grammar("value rest:.*")
    record Any(double value, String rest) {}

    @Grammar("value rest:.*")
    record Single(float value, String rest) {}

    @Grammar("value:('-'? ('0' | [1-9] digit*) ('.' digit+)? ([eE] [+-]? digit+)?) rest:.*")
    record Strict(double value, String rest) {}

    /** It takes less than the shorter path would. */
    @Grammar("value:(digit{1,12} ('.' digit{1,3})?) rest:.*")
    record Narrow(double value, String rest) {}

    @Grammar("value rest:.*")
    record Whole(long value, String rest) {}

    @Grammar("value:digit{2,19} rest:.*")
    record Counted(long value, String rest) {}

    @Grammar("value rest:.*")
    record Price(@Scale(4) long value, String rest) {}

    private static final String EXPONENT = "([eE][+-]?\\d+)?";
    private static final String DEFAULT_RULE = "[+-]?(\\d+(\\.(?!\\.)\\d*)?|\\.\\d+)" + EXPONENT;

    @Test
    void theDefaultRuleAgreesWithTheJdk() {
        agree(new NumbersTest_AnyParser(), DEFAULT_RULE, Double::valueOf, view -> view.value() + " " + view.rest());
        agree(new NumbersTest_SingleParser(), DEFAULT_RULE, Float::valueOf, view -> view.value() + " " + view.rest());
    }

    @Test
    void aRuleOfTheUsersTakesOnlyWhatItSpells() {
        agree(
                new NumbersTest_StrictParser(),
                "-?(0|[1-9]\\d*)(\\.\\d+)?" + EXPONENT,
                Double::valueOf,
                view -> view.value() + " " + view.rest());
        agree(
                new NumbersTest_NarrowParser(),
                "\\d{1,12}(\\.\\d{1,3})?",
                Double::valueOf,
                view -> view.value() + " " + view.rest());
    }

    @Test
    void integersAgreeWithBigDecimal() {
        agree(
                new NumbersTest_WholeParser(),
                "[+-]?\\d+",
                text -> exactly(text, 0),
                view -> view.value() + " " + view.rest());
        agree(
                new NumbersTest_CountedParser(),
                "\\d{2,19}",
                text -> exactly(text, 0),
                view -> view.value() + " " + view.rest());
        agree(
                new NumbersTest_PriceParser(),
                "[+-]?\\d+(\\.\\d+)?",
                text -> exactly(text, 4),
                view -> view.value() + " " + view.rest());
    }

    /** Returns null for what does not fit. */
    private static Long exactly(String text, int scale) {
        try {
            return new BigDecimal(text).movePointRight(scale).longValueExact();
        } catch (ArithmeticException e) {
            return null;
        }
    }

    private static <V extends View> void agree(
            Parser<V, ?> parser, String regex, Function<String, Number> convert, Function<V, String> show) {
        Pattern pattern = Pattern.compile(regex);
        Random random = new Random(1);
        for (int i = 0; i < 40_000; i++) {
            String text = pick(random, "", "", "-", "+")
                    + digits(random)
                    + pick(random, "", ".", ".", "..")
                    + digits(random)
                    + pick(random, "", ",", " 1", "e", "E-3", ".5");
            byte[] amidDigits = (text + "7".repeat(random.nextInt(3)) + " ".repeat(40)).getBytes(US_ASCII);
            var number = pattern.matcher(text);
            assertWithMessage("%s", text)
                    .that(Optional.ofNullable(parser.tryParse(amidDigits, 0, text.length()))
                            .map(show))
                    .isEqualTo(
                            number.lookingAt()
                                    ? Optional.ofNullable(convert.apply(number.group()))
                                            .map(value -> value + " " + text.substring(number.end()))
                                    : Optional.empty());
        }
    }

    private static String digits(Random random) {
        StringBuilder digits = new StringBuilder();
        for (int left = random.nextInt(random.nextBoolean() ? 4 : 22); left > 0; left--) {
            digits.append(random.nextInt(4) == 0 ? pick(random, "0", "9") : random.nextInt(10));
        }
        return digits.toString();
    }

    private static String pick(Random random, String... options) {
        return options[random.nextInt(options.length)];
    }
}
