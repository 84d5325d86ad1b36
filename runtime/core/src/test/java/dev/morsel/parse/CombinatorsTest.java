package dev.morsel.parse;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.morsel.dsl.Rules.ALNUM;
import static dev.morsel.dsl.Rules.ALPHA;
import static dev.morsel.dsl.Rules.ANY;
import static dev.morsel.dsl.Rules.DIGIT;
import static dev.morsel.dsl.Rules.EOF;
import static dev.morsel.dsl.Rules.EOL;
import static dev.morsel.dsl.Rules.HEX;
import static dev.morsel.dsl.Rules.SPACE;
import static dev.morsel.dsl.Rules.WS;
import static dev.morsel.dsl.Rules.anyBut;
import static dev.morsel.dsl.Rules.anyOf;
import static dev.morsel.dsl.Rules.bits;
import static dev.morsel.dsl.Rules.byteOrder;
import static dev.morsel.dsl.Rules.bytes;
import static dev.morsel.dsl.Rules.capture;
import static dev.morsel.dsl.Rules.firstOf;
import static dev.morsel.dsl.Rules.literal;
import static dev.morsel.dsl.Rules.optional;
import static dev.morsel.dsl.Rules.rest;
import static dev.morsel.dsl.Rules.runOf;
import static dev.morsel.dsl.Rules.sequence;
import static dev.morsel.dsl.Rules.unsigned;
import static dev.morsel.dsl.Rules.within;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.morsel.bytes.Slice;
import dev.morsel.dsl.Capture;
import dev.morsel.dsl.CharSet;
import dev.morsel.dsl.Rule;
import dev.morsel.dsl.Rules;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each combinator, with an input, the part of it that the combinator takes, and an input that it refuses. */
class CombinatorsTest {
    private static final Capture TAKEN = capture("taken");
    private static final Capture N = capture("n");

    static Stream<Arguments> text() {
        Rule length = DIGIT.into(N);
        Capture variable = Rules.variable("n");
        return Stream.of(
                arguments(literal('>').plus(rest()), ">a\né", ">a\né", "a"),
                arguments(literal('é'), "éé", "é", "e"),
                arguments(literal("GET"), "GET /", "GET", "get"),
                arguments(Rules.literalIgnoreCase("get"), "GeT /", "GeT", "got"),
                arguments(sequence(DIGIT, HEX, ALPHA, ALNUM, SPACE, WS, ANY), "1fz9\t\n😀!", "1fz9\t\n😀", "1gz9\t\n."),
                arguments(anyOf("+-"), "-1", "-", ","),
                arguments(CharSet.range('α', 'ω').union(DIGIT), "λx", "λ", "x"),
                arguments(anyBut(','), "é,", "é", ","),
                arguments(anyBut(DIGIT), "a1", "a", "1"),
                arguments(runOf('='), "===>", "===", ">"),
                arguments(runOf(HEX), "cafes", "cafe", "s"),
                arguments(Rules.runOfAnyBut(','), "a é,b", "a é", ",b"),
                arguments(Rules.runOfAnyBut(SPACE), "ab\tc", "ab", " "),
                arguments(ALPHA.plus(DIGIT).plus(':').plus("ms"), "a1:ms!", "a1:ms", "a1:m"),
                arguments(firstOf(literal("ab"), literal('a'), DIGIT), "abc", "ab", "b"),
                arguments(ALPHA.or(DIGIT), "12", "1", "-"),
                arguments(optional(literal('-')).plus(DIGIT), "12", "1", "--1"),
                arguments(DIGIT.times(2), "123", "12", "1x"),
                arguments(DIGIT.times(2, 3), "1234", "123", "1x"),
                arguments(DIGIT.atLeast(2), "1234x", "1234", "1x"),
                arguments(length.plus(ALPHA.times(N)), "2abc", "2ab", "2a"),
                arguments(length.plus(ALPHA.times("n * 2")), "1abc", "1ab", "1a"),
                arguments(Rules.zeroOrMore(literal("ab")).plus('a'), "ababac", "ababa", "abab"),
                arguments(Rules.oneOrMore(EOL), "\r\n\n\rx", "\r\n\n\r", "x"),
                arguments(DIGIT.separatedBy(','), "1,2,x", "1,2", ",1"),
                arguments(DIGIT.separatedBy(runOf(SPACE)), "1  2 x", "1  2", " 1"),
                arguments(Rules.requireBytes(3).plus(ALPHA), "abc", "a", "ab"),
                arguments(bytes(3), "aéb", "aé", "abé"),
                arguments(length.plus(bytes(N)), "2abc", "2ab", "3ab"),
                arguments(variable.invoke(DIGIT).plus(bytes("#n - 1")), "2abc", "2a", "0"),
                arguments(within(2, runOf(DIGIT)), "123", "12", "1x"),
                arguments(length.plus(within(N, rest())), "2abc", "2ab", "3ab"),
                arguments(length.plus(within("n + 1", runOf(ALPHA))), "1abc", "1ab", "1a1"),
                arguments(ALPHA.plus(Rules.followedBy(DIGIT)), "a1", "a", "ab"),
                arguments(ALPHA.plus(Rules.notFollowedBy(DIGIT)), "ab", "a", "a1"),
                arguments(DIGIT.not().plus(ANY), "ab", "a", "1"),
                arguments(ALPHA.plus(EOF), "a", "a", "ab"),
                arguments(length.plus(Rules.condition("n >= 2")), "2a", "2", "1a"),
                arguments(Rules.until(literal("-->")), "a--b-->", "a--b", "a--"),
                arguments(Rules.QUOTED_JSON, "\"a\\u00e9\\n\"x", "aé\n", "\"\\q\""),
                arguments(Rules.QUOTED_CSV, "\"a\"\"b\",", "a\"b", "\"a"),
                arguments(Rules.QUOTED_BACKSLASH, "\"a\\\"\\q\" ", "a\"\\q", "\"a\\\""),
                arguments(Rules.named("word", runOf(ALPHA)), "ab1", "ab", "1"),
                arguments(
                        Rules.recursive(
                                "nest",
                                nest -> literal('(').plus(optional(nest)).plus(')')),
                        "(()))",
                        "(())",
                        "(()"),
                arguments(Rules.parse("pair % ' '  pair = alpha digit").plus(';'), "a1 b2;;", "a1 b2;", "a1 b;"));
    }

    static Stream<Arguments> binary() {
        return Stream.of(
                arguments(Rules.raw(0xCA, 0xFE), "cafe00", slice("cafe"), "caff"),
                arguments(runOf(CharSet.range(0x80, 0xFF)), "ff8001", slice("ff80"), "7f"),
                arguments(Rules.runOfAnyBut('\0'), "ff0100", slice("ff01"), "00"),
                arguments(unsigned(16), "fffe", 0xFFFEL, "ff"),
                arguments(unsigned(24, LITTLE_ENDIAN), "010203", 0x030201L, "0102"),
                arguments(Rules.signed(8), "fe", -2L, ""),
                arguments(byteOrder(LITTLE_ENDIAN).plus(unsigned(16)), "0102", 0x0201L, "01"),
                arguments(byteOrder(LITTLE_ENDIAN).plus(Rules.signed(16, BIG_ENDIAN)), "fffe", -2L, "ff"),
                arguments(Rules.floating(64), "3ff8000000000000", 1.5, "3ff8"),
                arguments(Rules.floating(32, LITTLE_ENDIAN), "0000c03f", 1.5, "0000"),
                arguments(Rules.VARINT, "ac02", 300L, "ac"),
                arguments(Rules.VLQ, "822c", 300L, "82"),
                arguments(bits(16), "0102", 0x0102L, "01"),
                arguments(unsigned(8).plus(unsigned(8)), "010203", slice("0102"), "01"));
    }

    @ParameterizedTest
    @MethodSource
    void text(Rule rule, String input, String taken, String refused) {
        RuleParser parser = new RuleParser(TAKEN.invoke(rule).plus(rest()));

        assertThat(parser.parse(input).get(TAKEN).toString()).isEqualTo(taken);
        assertWithMessage(refused).that(parser.tryParse(refused)).isNull();
    }

    @ParameterizedTest
    @MethodSource
    void binary(Rule rule, String input, Object taken, String refused) {
        RuleParser parser = RuleParser.binary(TAKEN.invoke(rule).plus(rest()));

        assertThat(parser.parse(slice(input)).toRecord()).containsExactly("taken", taken);
        assertWithMessage(refused).that(parser.tryParse(slice(refused))).isNull();
    }

    private static Slice slice(String hex) {
        return Slice.of(HexFormat.of().parseHex(hex));
    }
}
