package dev.morsel.parse;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.dsl.Rules.DIGIT;
import static dev.morsel.dsl.Rules.capture;
import static dev.morsel.dsl.Rules.literal;
import static dev.morsel.dsl.Rules.optional;
import static dev.morsel.dsl.Rules.runOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Slice;
import dev.morsel.dsl.Capture;
import dev.morsel.dsl.CharSet;
import dev.morsel.dsl.Rule;
import dev.morsel.dsl.Rules;
import dev.morsel.testing.Allocations;
import java.io.ByteArrayInputStream;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RuleParserTest {
    private static final Capture A = capture("a");
    private static final Capture B = capture("b");

    @Test
    void readsCapturesOfARuleBuiltFromCombinators() {
        // docs:start dsl-clock
        Capture hour = capture("hour");
        Capture minute = capture("minute");
        Rule clock = DIGIT.times(2)
                .into(hour)
                .plus(':')
                .plus(DIGIT.times(2).into(minute))
                .plus(optional(literal(':').plus(DIGIT.times(2))));

        RuleParser parser = new RuleParser(clock);
        Match match = parser.parse("12:30");
        int noon = match.intValue(hour);
        Slice text = match.get(minute);
        LocalTime time = match.map(it -> LocalTime.of(it.intValue(hour), it.intValue(minute)));
        // docs:end dsl-clock

        assertThat(noon).isEqualTo(12);
        assertThat(text.toString()).isEqualTo("30");
        assertThat(time).isEqualTo(LocalTime.of(12, 30));
    }

    @Test
    void readsCapturesOfARuleInTheNotation() {
        // docs:start dsl-notation
        Rule settings = Rules.parse("(key:alpha+ '=' value:digit+) % ';'");
        Capture value = settings.capture("value");

        Match match = new RuleParser(settings).parse("width=80;height=24");
        long sum = 0;
        for (int i = 0; i < match.count(value); i++) {
            sum += match.longValue(value, i);
        }
        // docs:end dsl-notation

        assertThat(sum).isEqualTo(104);
        assertThat(match.toString()).isEqualTo("Match{key=[width, height], value=[80, 24]}");
    }

    @Test
    void aRecursiveRuleCapturesAtEveryDepthUpToTheLimit() {
        // docs:start dsl-recursive
        Capture number = capture("number");
        Rule tree = Rules.recursive(
                "tree",
                self -> runOf(DIGIT)
                        .into(number)
                        .or(literal('(').plus(self.separatedBy(' ')).plus(')')));
        // docs:end dsl-recursive
        RuleParser parser = new RuleParser(tree);

        assertThat(parser.parse("(1 (2 3))").toRecord()).containsExactly("number", List.of("1", "2", "3"));
        assertThat(assertThrows(ParseException.class, () -> parser.parse("(".repeat(100_000))))
                .hasMessageThat()
                .contains("512");
    }

    @Test
    void aBadRuleIsRefusedWithEachOfItsMistakes() {
        Rule rule = literal('a').or(literal("ab")).plus(Rules.rest().into(A)).plus(';');

        assertThat(assertThrows(IllegalArgumentException.class, () -> new RuleParser(rule)))
                .hasMessageThat()
                .isEqualTo("""
                        [morsel:unreachable-alternative] Rule: 'ab' can never win: 'a' always matches first, as on the input "ab"
                            ('a' | 'ab') a:.* ';'
                                   ^^^^
                        Choice takes the first that matches: put 'ab' before 'a'.
                        [morsel:greedy-loop] Rule.a: .* also takes the ';' that is to follow it, and a loop never gives back
                            ('a' | 'ab') a:.* ';'
                                           ^^
                        Write until(';') in its place.""");
    }

    @Test
    void aRuleOfVeryManyNamedRulesRunsOrIsRefusedByALimit() {
        assertThat(new RuleParser(chain(100)).tryParse("7")).isNotNull();
        assertThat(assertThrows(IllegalArgumentException.class, () -> new RuleParser(chain(50_000))))
                .hasMessageThat()
                .contains("at most 2000 rules");
        assertThat(chain(2_000).captures()).containsExactly(A);
    }

    private static Rule chain(int length) {
        Rule rule = DIGIT.into(A);
        for (int i = 0; i < length; i++) {
            rule = Rules.named("r" + i, optional(literal('x')).plus(rule));
        }
        return rule;
    }

    @Test
    void errorsCallASetByItsName() {
        RuleParser parser =
                new RuleParser(literal('x').plus(runOf(CharSet.of("+-").named("a sign"))));

        assertThat(parser.tryParse("x1")).isNull();
        assertThat(parser.error().expected()).containsExactly("a sign");
        assertThat(parser.error().column()).isEqualTo(2);
    }

    @Test
    void aCaptureMayBeCalledLikeABuiltInOrARule() {
        Rule word = Rules.named("word", runOf(Rules.ALPHA));
        Rule rule = Rules.sequence(DIGIT.into(capture("digit")), word.into(capture("word")), DIGIT, word);

        assertThat(new RuleParser(rule).parse("1ab2c").toRecord()).containsExactly("digit", "1", "word", "ab");
    }

    @Test
    void aFailedBranchAndAnEarlierParseLeaveNothingBehind() {
        RuleParser parser = parser("a:digit '!' | b:digit");
        assertThat(parser.parse("1!").has(A)).isTrue();

        Match match = parser.parse("2");

        assertThat(match.toRecord()).containsExactly("b", "2");
        assertThat(assertThrows(NoSuchElementException.class, () -> match.get(A)))
                .hasMessageThat()
                .isEqualTo("a is absent");
        assertThrows(IndexOutOfBoundsException.class, () -> match.get(B, 1));
        assertThrows(
                NoSuchElementException.class,
                () -> parser("(a:digit)*").parse("").get(A));
        assertThat(parser.tryParse("x")).isNull();
        assertThrows(IllegalStateException.class, () -> match.has(B));
    }

    @Test
    void aCaptureThatSizesSomethingIsANumber() {
        Match match = parser("a:hex+ ':' b:bytes(a)").parse("A:0123456789");

        assertThat(match.toRecord()).containsExactly("a", 10L, "b", "0123456789");
        assertThat(assertThrows(IllegalArgumentException.class, () -> match.get(A)))
                .hasMessageThat()
                .endsWith("use longValue");
    }

    @Test
    void convertsTextOnRequestAndSaysWhereItCannot() {
        Match match = parser("a:[^ ]+ % ' '").parse("-9223372036854775808 ff 1.5e3 3000000000");
        Slice held = match.get(A, 1);

        assertThat(match.longValue(A)).isEqualTo(Long.MIN_VALUE);
        assertThat(match.longValue(A, 1, 16)).isEqualTo(255);
        assertThat(match.doubleValue(A, 2)).isEqualTo(1500.0);
        assertThat(held.toString()).isEqualTo("ff");
        assertThat(assertThrows(ParseException.class, () -> match.longValue(A, 1))
                        .error()
                        .offset())
                .isEqualTo(21);
        assertThat(assertThrows(ParseException.class, () -> match.doubleValue(A, 1))
                        .error()
                        .offset())
                .isEqualTo(21);
        assertThat(assertThrows(ParseException.class, () -> match.intValue(A, 3)))
                .hasMessageThat()
                .contains("3000000000 does not fit an int");
        assertThat(assertThrows(IllegalArgumentException.class, () -> match.get(B)))
                .hasMessageThat()
                .isEqualTo("the rule has no capture called b; it has [a]");
    }

    @Test
    void tellsManyCapturesApart() {
        Rule rule = Rules.parse(IntStream.range(0, 150)
                .mapToObj(i -> "(c" + i + ":digit+)? ','")
                .collect(Collectors.joining(" ")));
        String input = IntStream.range(0, 150)
                .mapToObj(i -> (i % 3 == 0 ? "" : i) + ",")
                .collect(Collectors.joining());

        Match match = new RuleParser(rule).parse(input);

        for (int i = 0; i < 150; i++) {
            Capture capture = capture("c" + i);
            assertThat(match.has(capture) ? match.intValue(capture) : -1).isEqualTo(i % 3 == 0 ? -1 : i);
        }
    }

    @Test
    void streamsLikeAGeneratedParser() {
        List<Map<String, Object>> kept = new ArrayList<>();
        List<Long> badLines = new ArrayList<>();
        var in = new ByteArrayInputStream("\uFEFF1\r\nx\n\n23".getBytes(UTF_8));
        parser("a:digit+")
                .lines(in)
                .onError(error -> badLines.add(error.line()))
                .toRecords()
                .forEach(kept::add);

        assertThat(kept).containsExactly(Map.of("a", "1"), Map.of("a", "23")).inOrder();
        assertThat(badLines).containsExactly(2L);

        Feed<Match> feed = RuleParser.binary(Rules.parse("#n:u8 a:bytes(#n)")).feed();
        feed.add(new byte[] {2, 'h'});
        assertThat(feed.poll()).isNull();
        feed.add(new byte[] {'i'});
        assertThat(feed.poll().get(A).toString()).isEqualTo("hi");
    }

    @Test
    void matchingAndReadingAllocateNothing() {
        RuleParser parser = parser("a:quoted(json) (' ' b:[0-9.]+)*");
        byte[] good = "\"a\\nb\" 12 3.5".getBytes(UTF_8);
        long[] sum = {0};

        Allocations.assertNone(2_000, () -> {
            Match match = parser.parse(good);
            sum[0] += match.get(A).length() + match.intValue(B) + (long) match.doubleValue(B, 1) + match.count(B);
            sum[0] += parser.tryParse("\"a\" x") == null ? 0 : 1;
        });

        assertThat(sum[0] % 20).isEqualTo(0);
    }

    private static RuleParser parser(String notation) {
        return new RuleParser(Rules.parse(notation));
    }
}
