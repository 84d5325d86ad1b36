package dev.morsel.dsl;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.dsl.Rules.ALPHA;
import static dev.morsel.dsl.Rules.DIGIT;
import static dev.morsel.dsl.Rules.WS;
import static dev.morsel.dsl.Rules.capture;
import static dev.morsel.dsl.Rules.literal;
import static dev.morsel.dsl.Rules.optional;
import static dev.morsel.dsl.Rules.parse;
import static dev.morsel.dsl.Rules.zeroOrMore;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.grammar.Expr;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RuleTest {
    private final Capture n = capture("n");

    @Test
    void bracketsKeepTheStructure() {
        assertThat(ALPHA.or(DIGIT).plus(DIGIT).not().toString()).isEqualTo("!((alpha | digit) digit)");
        assertThat(optional(DIGIT).into(n).toString()).isEqualTo("n:(digit?)");
        assertThat(optional(DIGIT.into(n)).toString()).isEqualTo("(n:digit)?");
        assertThat(DIGIT.separatedBy(ALPHA.separatedBy(',')).toString()).isEqualTo("digit % (alpha % ',')");
        assertThat(zeroOrMore(parse("n:digit? // a comment")).toString()).isEqualTo("(n:digit?)*");
    }

    @Test
    void parsedRulesKeepTheirOwnNamesWhenJoined() {
        Rule joined =
                parse("x ws  x = 'a' x?  ws = '_'").plus(parse("x  x = 'b'")).plus(WS);

        assertThat(joined.toString()).isEqualTo("x ws_2 x_2 ws\nx = 'a' x?\nws_2 = '_'\nx_2 = 'b'");
    }

    @Test
    void anyLiteralStaysText() {
        Random random = new Random(1);
        int[] awkward =
                "'\"\\/ \n\r\0|(){}#i:=x\u0085\u00AD\u202Eé😀".codePoints().toArray();
        for (int round = 0; round < 500; round++) {
            String text = new String(
                    random.ints(6, 0, awkward.length).map(i -> awkward[i]).toArray(), 0, 6);
            String utf8 = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);

            Expr.Text read = (Expr.Text) literal(text).syntax().start();
            Expr.OneOf set = (Expr.OneOf) CharSet.of(text).syntax().start();

            assertThat(read.textBytes()).isEqualTo(utf8);
            assertThat(read.binaryBytes()).isEqualTo(utf8);
            assertThat(set.members().members().toArray())
                    .isEqualTo(text.codePoints().distinct().sorted().toArray());
        }
    }

    @Test
    void listsTheCapturesThatItReaches() {
        Rule rule = parse("a:digit #n:digit tail z:digit  tail = b:alpha tail?  unused = c:digit");

        assertThat(rule.captures())
                .containsExactly(capture("a"), capture("b"), capture("z"))
                .inOrder();
        assertThat(rule.capture("b")).isEqualTo(capture("b"));
        assertThat(refusal(() -> parse("hour:digit").capture("huor")))
                .isEqualTo("the rule has no capture called huor; did you mean hour?");
    }

    @Test
    void refusesArgumentsThatWouldSaySomethingElse() {
        assertThat(refusal(() -> capture("a b"))).startsWith("'a b' is not a name");
        assertThat(refusal(() -> Rules.bytes("1) 'x' if(2"))).endsWith("is not one integer expression");
        assertThat(refusal(() -> DIGIT.times(-1))).isEqualTo("a count cannot be negative: -1");
        assertThat(refusal(() -> DIGIT.times(3, 2))).isEqualTo("at least 3 but at most 2 times");
        assertThat(refusal(() -> Rules.unsigned(12))).endsWith("bits, not 12");
        assertThat(refusal(() -> Rules.raw(256))).endsWith("not 256");
        assertThat(refusal(() -> parse("a = 'x'"))).startsWith("[morsel:notation] Rule: the grammar has no expression");
        assertThat(refusal(() -> parse("'x"))).startsWith("[morsel:notation] Rule: this literal is never closed");
    }

    @Test
    void aLongChainIsFineButOneThatDoublesIsRefused() {
        Rule chain = DIGIT;
        Rule doubling = DIGIT;
        for (int i = 0; i < 20_000; i++) {
            chain = chain.plus(DIGIT);
            doubling = i < 40 ? doubling.plus(doubling) : doubling;
        }

        assertThat(chain.syntax().start().children()).hasSize(20_001);
        assertThat(refusal(doubling::captures)).contains("use Rules.named");
    }

    private static String refusal(Executable call) {
        return assertThrows(IllegalArgumentException.class, call).getMessage();
    }
}
