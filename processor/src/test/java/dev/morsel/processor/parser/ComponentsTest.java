package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.annotation.Default;
import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Radix;
import dev.morsel.annotation.Range;
import dev.morsel.annotation.Scale;
import dev.morsel.annotation.Token;
import dev.morsel.bytes.Slice;
import dev.morsel.parse.ParseException;
import dev.morsel.testing.Allocations;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ComponentsTest {
    enum Method {
        GET,
        GETALL,
        @Token({"DELETE", "DEL"})
        REMOVE
    }

    @Grammar("a ' ' b ' ' hex ' ' price ' ' f ' ' d ' ' flag ' ' c ' ' method")
    record Defaults(
            byte a,
            long b,
            @Radix(16) int hex,
            @Scale(4) @Range(min = 0) long price,
            float f,
            double d,
            boolean flag,
            char c,
            Method method) {}

    @Grammar("j:quoted(json) ' ' c:quoted(csv) ' ' b:quoted(backslash) ' ' n:quoted(csv)")
    record Strings(String j, String c, Slice b, int n) {}

    @Grammar("('a' a)? ('b' b:alpha)? ('c' c)? ('d' d:digit+)? ('m' m)? ('t' t)? negative:'-'?")
    record Absent(
            OptionalInt a,
            @Nullable String b,
            Integer c,
            @Default("none") String d,
            @Default("REMOVE") Method m,
            @Default("2024-02-29") LocalDate t,
            boolean negative) {}

    @Grammar("amount:[^ ]+ ' ' links:[^,]+ % ','")
    record Built(BigDecimal amount, List<URI> links) {}

    @Grammar(
            "(a:digit+ (items:alpha)+ '!' | b:digit+ (items:alpha)? alpha*) (#n:digit ';')? (if(#n == 0) zero:eof)? .*")
    record Branches(OptionalInt a, OptionalInt b, List<String> items, boolean zero) {}

    @Grammar("length ',' end ',' error ',' engine ',' frame ',' slot ',' view ',' count % ';'")
    @SuppressWarnings("ArrayRecordComponent")
    record Names(int length, int end, int error, int engine, int frame, int slot, int view, long[] count) {}

    @Test
    void readsTheClock() {
        // docs:start parsing-view
        ClockParser parser = new ClockParser(); // reusable; one for each thread
        ClockView view = parser.parse("7:45 pm"); // valid until the next parse
        int hour = view.hour();
        Clock clock = view.toRecord(); // yours to keep
        // docs:end parsing-view
        assertThat(hour).isEqualTo(7);
        assertThat(clock).isEqualTo(new Clock(7, 45, 0, Optional.of(Clock.Half.PM)));
        assertThat(parser.parse("23:59:07").second()).isEqualTo(7);
        assertThat(view.hasHalf()).isFalse();
        assertThrows(NoSuchElementException.class, view::half);
    }

    @Test
    void eachTypeHasItsDefaultRule() {
        ComponentsTest_DefaultsParser parser = new ComponentsTest_DefaultsParser();
        assertThat(parser.parse("-128 -9223372036854775808 7fFF 12.5 1.1e-3 -.5E2 true \u20ac GETALL")
                        .toRecord())
                .isEqualTo(new Defaults(
                        (byte) -128, Long.MIN_VALUE, 0x7FFF, 125_000, 1.1e-3f, -50, true, '\u20ac', Method.GETALL));
        assertThat(parser.parse("+1 0 -a 0.000100 1 1 false x DEL").toRecord())
                .isEqualTo(new Defaults((byte) 1, 0, -10, 1, 1, 1, false, 'x', Method.REMOVE));
    }

    @Test
    void aValueThatDoesNotFitIsAFailedMatchThatSaysSo() {
        assertThat(refusal("128 0 0 0 0 0 true x GET")).contains("'128' overflows, and is out of range for a");
        assertThat(refusal("0 9223372036854775808 0 0 0 0 true x GET"))
                .contains("column 3: '9223372036854775808' overflows");
        assertThat(refusal("0 0 0 1.00001 0 0 true x GET")).contains("has more than 4 decimal places for price");
        assertThat(refusal("0 0 0 -1 0 0 true x GET"))
                .contains("out of range for price: expected a number from 0.0000 to");
        assertThat(refusal("0 0 0 0 0 0 true \uD83D\uDE00 GET")).contains("expected one character up to U+FFFF");
        assertThat(refusal("0 0 0 0 0 0 true x PUT"))
                .contains("expected 'GETALL', 'DELETE', 'GET' or 'DEL', found 'PUT'");
    }

    @Test
    void quotedStringsAreDecoded() {
        Strings strings = new ComponentsTest_StringsParser()
                .parse("\"a\\n\\u00e9\\ud83d\\ude00\\/\" \"x\"\"\ny\" \"\\\"\\\\\\x16\" \"42\"")
                .toRecord();
        assertThat(strings).isEqualTo(new Strings("a\n\u00e9\uD83D\uDE00/", "x\"\ny", Slice.of("\"\\\\x16"), 42));
    }

    @Test
    void absentValuesAndDefaultsNeverComeFromAnEarlierParse() {
        ComponentsTest_AbsentParser parser = new ComponentsTest_AbsentParser();
        assertThat(parser.parse("a1bxc3d4mGETt2000-01-02-").toRecord())
                .isEqualTo(new Absent(OptionalInt.of(1), "x", 3, "4", Method.GET, LocalDate.of(2000, 1, 2), true));
        assertThat(parser.parse("").toRecord())
                .isEqualTo(new Absent(
                        OptionalInt.empty(), null, null, "none", Method.REMOVE, LocalDate.of(2024, 2, 29), false));
    }

    @Test
    void aFailedBranchLeavesNothingBehind() {
        ComponentsTest_BranchesParser parser = new ComponentsTest_BranchesParser();
        assertThat(parser.parse("1abc!7;").toRecord())
                .isEqualTo(new Branches(OptionalInt.of(1), OptionalInt.empty(), List.of("a", "b", "c"), false));
        assertThat(parser.parse("2xyz").toRecord())
                .isEqualTo(new Branches(OptionalInt.empty(), OptionalInt.of(2), List.of("x"), true));
    }

    @Test
    void usersTypesAreBuiltOnRequest() {
        ComponentsTest_BuiltView view = new ComponentsTest_BuiltParser().parse("1.50 a:b,c d");
        assertThat(view.amount()).isEqualTo(new BigDecimal("1.50"));
        assertThat(view.links(0)).isEqualTo(URI.create("a:b"));
        ParseException refused = assertThrows(ParseException.class, () -> view.links(1));
        assertThat(refused.error().offset()).isEqualTo(9);
        assertThat(refused).hasCauseThat().isInstanceOf(URISyntaxException.class);
    }

    @Test
    void componentsMayHaveAnyName() {
        Names names =
                new ComponentsTest_NamesParser().parse("1,2,3,4,5,6,7,8;9").toRecord();
        assertThat(List.of(
                        names.length(),
                        names.end(),
                        names.error(),
                        names.engine(),
                        names.frame(),
                        names.slot(),
                        names.view()))
                .containsExactly(1, 2, 3, 4, 5, 6, 7)
                .inOrder();
        assertThat(names.count()).isEqualTo(new long[] {8, 9});
    }

    @Test
    void childViewsMoveOnlyWithTheirOwnAccessor() {
        Tree_BranchView root = (Tree_BranchView) new TreeParser().parse("[[\"a\\tb\", 1], # note\n [c], []]");
        Tree_BranchView first = (Tree_BranchView) root.items(0);
        Slice text = ((Tree_WordView) first.items(0)).text();
        assertThat(root.toString()).endsWith("Branch[items=[Word[text=c]]], Branch[items=[]]]]");
        assertThat(first.toRecord()).isEqualTo(new Tree.Branch(List.of(new Tree.Word("a\tb"), new Tree.Num(1))));
        assertThat(first.itemsCount()).isEqualTo(2);
        assertThat(text.toString()).isEqualTo("a\tb");
        assertThrows(IndexOutOfBoundsException.class, () -> first.items(2));
    }

    @Test
    void aViewOfAnEarlierParseThrows() {
        TreeParser parser = new TreeParser();
        Tree_BranchView root = (Tree_BranchView) parser.parse("[1]");
        Tree_NumView child = (Tree_NumView) root.items(0);
        parser.parse("[x]");
        assertThrows(IllegalStateException.class, child::value);
        assertThat(parser.tryParse("[")).isNull();
        assertThrows(IllegalStateException.class, root::itemsCount);
    }

    @Test
    void listsAreReadInAnyOrderWithoutAllocating() {
        int count = 20_000;
        String text = IntStream.range(0, count).mapToObj(Integer::toString).collect(Collectors.joining(",", "[", "]"));
        TreeParser parser = new TreeParser();
        Allocations.assertNone(3, () -> {
            Tree_BranchView list = (Tree_BranchView) parser.parse(text);
            for (int i = 0; i < 2 * count; i++) {
                int index = i < count ? i : 2 * count - 1 - i;
                if (((Tree_NumView) list.items(index)).value() != index) {
                    throw new AssertionError(index);
                }
            }
        });
    }

    @Test
    void binaryNumbersHaveTheirWidthSignAndOrder() {
        byte[] bytes =
                hex("FF FEFFFF 010000000002 FFFFFFFFFFFFFFFE 3FC00000 000000000000F0BF 822C AC02 B00000000000000020");
        assertThat(new Frames_NumbersParser().parse(bytes).toRecord())
                .isEqualTo(new Frames.Numbers(
                        (byte) -1, -2, (1L << 40) + 2, -2, 1.5f, -1, 300, (short) 300, 5, Long.MIN_VALUE + 1));
    }

    @Test
    void theInputChoosesTheByteOrderForNestedRecordsToo() {
        Frames_FrameParser parser = new Frames_FrameParser();
        Frames.Field hi = new Frames.Field(Frames.Kind.NAME, Slice.of("hi"));
        assertThat(parser.parse(hex("4949 18 05 01 0200 6869")).toRecord())
                .isEqualTo(new Frames.Frame(1, true, OptionalLong.empty(), List.of(hi)));
        assertThat(parser.byteOrder()).isEqualTo(ByteOrder.LITTLE_ENDIAN);
        Frames.Field other = new Frames.Field(Frames.Kind.OTHER, Slice.of(""));
        assertThat(parser.parse(hex("4D4D 20 0000000000000009 08 01 0002 6869 07 0000"))
                        .toRecord())
                .isEqualTo(new Frames.Frame(2, false, OptionalLong.of(9), List.of(hi, other)));
        assertThat(parser.byteOrder()).isEqualTo(ByteOrder.BIG_ENDIAN);
        assertThat(new Frames_FieldParser()
                        .byteOrder(ByteOrder.LITTLE_ENDIAN)
                        .parse(hex("01 0200 6869"))
                        .toRecord())
                .isEqualTo(hi);
    }

    @Test
    void conditionsReadNestedComponentsAndEnumConstants() {
        Frames_TaggedParser parser = new Frames_TaggedParser();
        assertThat(parser.parse(hex("C8 0000 07")).size()).isEqualTo(7);
        assertThat(parser.parse(hex("01 0000")).hasSize()).isFalse();
        assertThat(parser.tryParse(hex("09 0000"))).isNull();
        assertThat(parser.error().message()).contains("if(head.kind == BODY) to hold (head.kind is 9)");
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static String refusal(String text) {
        return assertThrows(ParseException.class, () -> new ComponentsTest_DefaultsParser().parse(text))
                .getMessage();
    }
}
