package dev.morsel.grammar.notation;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.check.Checker;
import dev.morsel.grammar.check.Inference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            a b | c ~ Choice(Sequence(a b) c)
            a % b c ~ Sequence(Separated(a b) c)
            !a % &b ~ Separated(Lookahead(a) Lookahead(b))
            !x:a* ~ Lookahead(Label(Repeat(a)))
            x:a? ~ Repeat(Label(a))
            x:(a?) ~ Label(Repeat(a))
            x:a+? ~ Repeat(Label(Repeat(a)))
            a{n} b{2,} ~ Sequence(Counted(a) Repeat(b))
            'a'i 'b' i ~ Sequence('a'i 'b' i)
            'a'i:b ~ Sequence('a' Label(b))
            bytes (a) bytes(4) ~ Sequence(bytes a bytes(4))
            within(n, a | b) until(c) ~ Sequence(Within(Choice(a b)) Until(c))
            a '//' // b ~ Sequence(a '//')
            """)
    void bindsTightestFirst(String text, String tree) {
        assertThat(tree(Notation.parse(text).start())).isEqualTo(tree);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", textBlock = """
            1 + 2 * 3 ~ (1 + (2 * 3))
            1 - 2 - 3 ~ ((1 - 2) - 3)
            f & 4 != 0 ~ ((f & 4) != 0)
            a || b && !c ~ (a || (b && (0 == c)))
            1 << n + 1 <= -0x10 ~ ((1 << (n + 1)) <= (0 - 16))
            h.size | #n ~ (h.size | #n)
            """)
    void readsIntegerExpressions(String text, String tree) {
        assertThat(tree(((Expr.Condition) Notation.parse("if(" + text + ")").start()).test()))
                .isEqualTo(tree);
    }

    @Test
    void aRuleStartsAtItsNameWhereverTheLinesEnd() {
        Syntax syntax = Notation.parse("a\r\n b // note\r\n b = c\n d d\n= 'x'");

        assertThat(tree(syntax.start())).isEqualTo("Sequence(a b)");
        assertThat(syntax.rules().stream()
                        .map(rule -> rule.name() + "=" + tree(rule.body()))
                        .toList())
                .containsExactly("b=Sequence(c d)", "d='x'")
                .inOrder();
    }

    @Test
    void aHexEscapeIsACharacterInTextAndAByteInBinary() {
        Expr.Text text = (Expr.Text) Notation.parse("'\\xE9\\x{E9}\\t\\''").start();

        assertThat(text.textBytes()).isEqualTo("Ã©Ã©\t'");
        assertThat(text.binaryBytes()).isEqualTo("éÃ©\t'");
        assertThat(((Expr.OneOf) Notation.parse("[^\\]a-c-]").start()).members().toString())
                .isEqualTo("[^\\-\\]a-c]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            a 'bc ~ 'bc ~ this literal is never closed
            a (b c ~ ( ~ this bracket is never closed
            a) ~ ) ~ expected an expression but found ')'
            a / b ~ / ~ expected an expression but found '/'
            a | ~ `` ~ expected an expression but the grammar ends
            [z-a] ~ z-a ~ this range runs backwards
            [] ~ [] ~ this class is empty
            '\\d' ~ \\d ~ unknown escape \\d
            '\\x{110000}' ~ \\x{110000} ~ this is not a hex escape
            0xABC ~ 0xABC ~ raw bytes take two hex digits each
            a{3,2} ~ {3,2} ~ at least 3 but at most 2 times
            bits(65) ~ bits(65) ~ bits takes a number from 1 to 64
            quoted(xml) ~ xml ~ unknown kind of quoting
            a(b) ~ a( ~ a is not something to call
            a a = b a = c ~ a ~ the rule a is defined twice
            """)
    void pointsAtTheMistake(String text, String underCaret, String cause) {
        Problem problem = assertThrows(NotationException.class, () -> Notation.parse(text))
                .inGrammar("R");

        assertThat(problem.cause()).isEqualTo(cause);
        assertThat(problem.at().text()).isEqualTo(underCaret);
    }

    @Test
    void deepNestingIsRefused() {
        for (String text : List.of("(".repeat(100_000), "!".repeat(100_000), "a" + "?".repeat(100_000))) {
            assertThat(assertThrows(NotationException.class, () -> Notation.parse(text)))
                    .hasMessageThat()
                    .contains("nests");
        }
    }

    @Test
    void anyTextIsReadAndCheckedOrElseRefusedWithAMessage() {
        String[] tokens =
                ("a b r r= s= a: b: #n: 'x' 'xy' '' \"é\"i [a-z] [^x] . ( ) ( ) | | * + ? {2} {a} {1,3} % & ! ' [ \\ 0x0A"
                                + " digit eof eol u8 f32 bits(4) varint little until( within(#n, bytes(a) if(#n>1) quoted(csv) // \n")
                        .split(" ", -1);
        Random random = new Random(1);
        int checked = 0;
        for (int round = 0; round < 30_000; round++) {
            String text = random.ints(1 + random.nextInt(9), 0, tokens.length)
                    .mapToObj(i -> tokens[i])
                    .collect(Collectors.joining(" "));
            List<Problem> problems = new ArrayList<>();
            try {
                Definition definition = Inference.define(Notation.parse(text), random.nextBoolean());
                assertThat(Checker.check(List.of(definition), problems).isPresent())
                        .isEqualTo(problems.isEmpty());
                checked++;
            } catch (NotationException e) {
                problems.add(e.inGrammar("R"));
            }
            problems.forEach(problem -> assertThat(problem.message("R")).startsWith("[morsel:"));
        }
        assertThat(checked).isGreaterThan(2_000);
    }

    private static String tree(Expr expr) {
        return expr.children().isEmpty()
                ? expr.at().text()
                : expr.children().stream()
                        .map(NotationTest::tree)
                        .collect(Collectors.joining(" ", expr.getClass().getSimpleName() + "(", ")"));
    }

    private static String tree(IntExpr expr) {
        if (expr instanceof IntExpr.Binary binary) {
            return "(" + tree(binary.left()) + " " + binary.operator().symbol() + " " + tree(binary.right()) + ")";
        }
        return expr instanceof IntExpr.Value value
                ? String.valueOf(value.value())
                : expr.at().text();
    }
}
