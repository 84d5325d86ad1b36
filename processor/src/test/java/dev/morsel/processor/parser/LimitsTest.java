package dev.morsel.processor.parser;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.processor.parser.ComponentsTest.hex;
import static dev.morsel.processor.parser.ErrorsTest.errorOf;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.annotation.Grammar;
import dev.morsel.parse.Feed;
import dev.morsel.parse.ParseException;
import dev.morsel.testing.ChildJvm;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The time limit is for work that would otherwise take years; it measures nothing. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
    @Grammar("left '+' right | left")
    record Sum(Term left, Optional<Sum> right) {}

    @Grammar("'(' inner ')' | value")
    record Term(Optional<Sum> inner, Optional<Integer> value) {}

    @Grammar("e  e = t '+' e | t  t = '(' e ')' | digit")
    record Recognised() {}

    @Grammar("('a'+ 'b' | 'a')*")
    record Quadratic() {}

    @Grammar(binary = true, value = "#n:u32 (if(#n > 0) | u8){#n}")
    record Idle() {}

    @Test
    void nestingIsLimitedAndTheLimitIsSettable() {
        TreeParser parser = new TreeParser();
        assertThat(parser.tryParse(nested(512))).isNotNull();
        assertThat(errorOf(() -> parser.parse(nested(513))).message())
                .startsWith("line 1, column 513: the nesting is deeper than the limit of 512; maxDepth");
        assertThat(parser.maxDepth(513).tryParse(nested(513))).isNotNull();
        assertThat(errorOf(() -> parser.maxDepth(Integer.MAX_VALUE).parse(nested(5_000_000)))
                        .message())
                .contains("deeper than this thread's stack");
        assertThat(parser.tryParse("[1]")).isNotNull();
    }

    @Test
    void aSharedPrefixDoesNotTakeExponentialTime() {
        String deep = "(".repeat(200) + "1+2" + ")".repeat(200);
        Sum sum = new LimitsTest_SumParser().parse(deep + "+3").toRecord();
        assertThat(sum.right().orElseThrow().left().value()).hasValue(3);
        for (int level = 0; level < 200; level++) {
            sum = sum.left().inner().orElseThrow();
        }
        assertThat(sum.right().orElseThrow().left().value()).hasValue(2);
        assertThat(new LimitsTest_RecognisedParser().tryParse(deep)).isNotNull();
        assertThat(errorOf(() -> new LimitsTest_SumParser().parse(deep.replace('2', '?')))
                        .column())
                .isEqualTo(203);
        assertThat(Outcomes.fed(new LimitsTest_RecognisedParser(), deep.getBytes(UTF_8), () -> 1))
                .containsExactly("Recognised[]");
    }

    @Test
    void otherRescanningCountsAgainstTheBudget() {
        LimitsTest_QuadraticParser parser = new LimitsTest_QuadraticParser();
        assertThat(parser.tryParse("a".repeat(500))).isNotNull();
        assertThat(errorOf(() -> parser.parse("a".repeat(10_000_000))).message())
                .contains("budget of 64");
        assertThat(parser.tryParse("a".repeat(5000))).isNull();
        assertThat(parser.rescanBudget(2000).tryParse("a".repeat(5000))).isNotNull();
        assertThat(errorOf(() -> new LimitsTest_IdleParser().parse(hex("7FFFFFFF")))
                        .message())
                .contains("budget");
    }

    @Test
    void aFeedStaysLinearWithOneByteChunks() {
        byte[] bytes = ("[\"" + "a".repeat(1_500_000) + "\"," + "[1],".repeat(300_000) + "2]").getBytes(UTF_8);
        Feed<TreeView> feed = new TreeParser().feed();
        for (int i = 0; i < bytes.length; i++) {
            feed.add(bytes, i, 1);
            if (feed.poll() != null) {
                throw new AssertionError("a record ended at " + i);
            }
        }
        feed.end();
        assertThat(((Tree_BranchView) feed.poll()).itemsCount()).isEqualTo(300_002);
    }

    @Test
    void aStreamedRecordMayBeExactlyAsLongAsItsLimit() {
        byte[] bytes = "1234 12345 ".getBytes(UTF_8);
        for (int chunk : new int[] {1, 100}) {
            List<String> outcomes = Outcomes.fed(new TreeParser().maxRecordLength(5), bytes, () -> chunk);
            assertThat(outcomes.get(0)).isEqualTo("Num[value=1234]");
            assertThat(outcomes.get(1))
                    .startsWith("@5 line 1, column 6: the record is longer than the limit of 5 bytes");
        }
    }

    @Test
    void hostileInputGetsAClearErrorInASmallHeap() throws Exception {
        ChildJvm.Result result = ChildJvm.run(Hostile.class, List.of("-Xmx64m"));
        assertThat(result.output().lines().toList())
                .containsExactly(
                        "line 1, column 1: '9999999999999999999999999999999999999999'... overflows, and is out of range"
                                + " for value: expected a number from -9223372036854775808 to 9223372036854775807",
                        "line 1, column 513: the nesting is deeper than the limit of 512; maxDepth(...) raises it",
                        "offset 4: the input is truncated: bytes(#n) needs 4294967295 bytes, but only 1 byte is left",
                        "offset 4: the input is truncated: the count #n needs 4294967295 items, but only 1 byte is left",
                        "offset 0: the record is longer than the limit of 16 MiB; maxRecordLength(...) raises it",
                        "line 1, column 1: the record is longer than the limit of 16 MiB; maxRecordLength(...) raises it",
                        "line 1, column 1: the record's values do not fit in memory; raise -Xmx, or parse it in parts")
                .inOrder();
    }

    private static String nested(int levels) {
        return "[".repeat(levels) + "]".repeat(levels);
    }

    /** Prints the first line of each error. */
    static final class Hostile {
        private Hostile() {}

        public static void main(String[] arguments) {
            byte[] huge = hex("FFFFFFFF 00");
            InputStream letters = new InputStream() {
                @Override
                public int read() {
                    return 'a';
                }

                @Override
                public int read(byte[] target, int offset, int length) {
                    Arrays.fill(target, offset, offset + length, (byte) 'a');
                    return length;
                }
            };
            List<Runnable> parses = List.of(
                    () -> new TreeParser().parse("9".repeat(100_000)),
                    () -> new TreeParser().parse("[".repeat(100_000)),
                    () -> new Frames_BlobParser().parse(huge),
                    () -> new Frames_CountedParser().parse(huge),
                    () -> new Frames_BlobParser()
                            .records(new ByteArrayInputStream(huge))
                            .forEach(blob -> {}),
                    () -> new TreeParser().records(letters).forEach(tree -> {}),
                    () -> new TreeParser().parse("[" + "1,".repeat(4_000_000)));
            for (Runnable parse : parses) {
                try {
                    parse.run();
                } catch (ParseException e) {
                    System.out.println(e.getMessage().lines().findFirst().orElseThrow());
                }
            }
        }
    }
}
