package dev.morsel.processor.grammar;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.dsl.Rules;
import dev.morsel.parse.RuleParser;
import dev.morsel.processor.Javac;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What {@link ChecksPageTest} leaves out: errors that come together, or that cross types. */
class GrammarErrorsTest {
    @Test
    void allOfARecordsErrorsComeInOneBuild() {
        assertThat(headlines("""
                @Grammar("('a' | 'ab') n:alpha+ ' ' wrod (' ' port)? ' ' .* ';'")
                record Demo(int n,
                        @Default("x") int port,
                        int toRecord) {}
                """))
                .containsExactly(
                        "1: [morsel:unreachable-alternative] Demo",
                        "1: [morsel:wrong-type] Demo.n",
                        "1: [morsel:unknown-name] Demo",
                        "1: [morsel:greedy-loop] Demo",
                        "1: [morsel:never-captured] Demo.toRecord",
                        "3: [morsel:bad-default] Demo.port",
                        "4: [morsel:name-clash] Demo.toRecord");
    }

    @Test
    void aMistakeIsShownOnceWhereItIsWritten() {
        assertThat(headlines("""
                @Grammar("first ',' second  word = alpha+ 's'")
                record Demo(Inner first, Inner second) {
                    @Grammar("text:word ' ' (size | '-')")
                    record Inner(String text, int size) {}
                }
                """))
                .containsExactly(
                        "1: [morsel:greedy-loop] Demo.Inner", "3: [morsel:not-always-captured] Demo.Inner.size");
    }

    @Test
    void twoConstantsWithOneTokenAreFound() {
        assertThat(errors("""
                @Grammar("side") record Demo(Side side) {}
                enum Side { @Token("b") BUY, @Token("b") BID }
                """)).containsExactly("""
                        1: [morsel:unreachable-alternative] Demo.side: 'b' can never win: 'b' always matches first, as on the input "b"
                              side
                              ^^^^
                          Give each constant a @Token of its own.""");
    }

    @Test
    void anEnumWithoutConstantsIsNamedAsTheCause() {
        assertThat(String.join("", errors("@Grammar(\"side\") record Demo(Side side) {} enum Side {}")))
                .startsWith("1: [morsel:wrong-type] Demo.side: Side has no constants");
    }

    @Test
    void everyBadExampleIsReportedOnItsAttribute() {
        List<String> errors = errors("""
                @Grammar(binary = true, value = "n:u8",
                        accepts = {"01", "01 02", "1"},
                        rejects = {"", "FF"})
                record Demo(int n) {}
                """);

        assertThat(errors).hasSize(3);
        assertThat(errors.get(0)).startsWith("2: [morsel:example] Demo: the accepts example '01 02' does not match");
        assertThat(errors.get(1)).startsWith("2: [morsel:example] Demo: the accepts example '1' is not bytes in hex");
        assertThat(errors.get(2)).startsWith("3: [morsel:example] Demo: the rejects example 'FF' matches");
    }

    @Test
    void generatedTypesMayNotClash() {
        assertThat(errors("""
                record Demo() { @Grammar("'a'") record A() {} }
                @Grammar("'b'") record Demo_A() {}
                """))
                .containsExactly(
                        "2: [morsel:name-clash] Demo_A generates Demo_AView, and so does Demo.A; rename one of them");
    }

    @Test
    void theDslRefusesWithTheTextOfTheCompileError() {
        String grammar = "a:('x' | 'xy') (' '?)* .* ';'";
        String thrown = assertThrows(IllegalArgumentException.class, () -> new RuleParser(Rules.parse(grammar)))
                .getMessage();

        List<String> errors = errors("@Grammar(\"" + grammar + "\") record Rule(String a) {}");

        assertThat(errors).hasSize(3);
        // The compiler indents all but the first line of a message.
        assertThat(String.join("\n", errors).replaceAll("(?m)^(1: |  )", "")).isEqualTo(thrown);
    }

    private static List<String> headlines(String source) {
        return errors(source).stream()
                .map(error -> error.replaceFirst("(?s)(] [\\w.]+).*", "$1"))
                .toList();
    }

    private static List<String> errors(String source) {
        return Javac.errors(Javac.compile(source, "-proc:only"));
    }
}
