package dev.morsel.grammar.resolve;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.grammar.Definitions.record;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.notation.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolverTest {
    private final List<Problem> problems = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            hex ~ int hex ~ hex:Numeral
            hex:hex+ ~ String hex ~ hex:Repeat(OneOf)
            bytes bytes(4) ~ char bytes ~ Sequence(bytes:OneOf Take)
            digit  digit = 'x' ~ `` ~ Call
            a:(quoted(csv) | [^,]*) ~ String a ~ Choice(a:Quoted a:Repeat(OneOf))
            binary; a:(0x00 u8 | 0x01 u16) ~ int a ~ Choice(Sequence(Literal a:Fixed) Sequence(Literal a:Fixed))
            binary; a:u8 ~ Slice a ~ a:Fixed
            a:'-'? ~ boolean a ~ Repeat(a:Constant(Literal))
            a ~ Side a ~ Choice(a:Constant(Literal) a:Constant(Literal))
            """)
    void bindsNamesAndPlacesCaptures(String grammar, String components, String tree) {
        assertThat(tree(resolve(record("R", grammar, components)).unit(0).body()))
                .isEqualTo(tree);
        assertThat(problems).isEmpty();
    }

    @Test
    void anEnclosingRuleKeepsItsMeaningWhateverTheComponentsAreCalled() {
        Definition own = record("R", "gap space", "int space");
        Program program = resolve(new Definition(
                "R",
                "R",
                false,
                List.of(own.scopes().get(0), Notation.parse("gap = space+")),
                own.components(),
                List.of()));

        assertThat(tree(program.unit(0).body())).isEqualTo("Sequence(Call space:Numeral)");
        assertThat(tree(program.unit(1).body())).isEqualTo("Repeat(OneOf)");
    }

    @Test
    void integerExpressionsReadNestedComponentsAndEnumConstants() {
        Program program = resolve(
                record("R", "head side if(head.size == BUY_BACK)", "Head head, Side side"),
                record("Head", "size", "int size"));

        IntExpr.Binary test = (IntExpr.Binary)
                ((Expr.Condition) program.unit(0).body().children().get(2)).test();

        assertThat(((IntExpr.Read) test.left()).path().get(1).name()).isEqualTo("size");
        assertThat(((IntExpr.Value) test.right()).value()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '`', textBlock = """
            a:alpha bytes(a) ~ String a ~ a is not an integer
            a bytes(a.b) ~ int a ~ a is not a record that is always there
            0xFF ~ `` ~ 0xFF is not UTF-8, but this grammar reads text
            binary; [α-ω] ~ `` ~ a class in a binary grammar matches one byte, but this one lists more
            a:digit ~ R a ~ R is matched by its own grammar
            """)
    void reportsWhatCannotBeBound(String grammar, String components, String cause) {
        resolve(record("R", grammar, components));

        assertThat(problems.stream().map(Problem::cause).toList()).containsExactly(cause);
    }

    private Program resolve(Definition... definitions) {
        return Resolver.resolve(List.of(definitions), problems::add);
    }

    private static String tree(Expr expr) {
        if (expr instanceof Expr.Capture capture) {
            return capture.field().name() + ":" + tree(capture.body());
        }
        String kind = expr.getClass().getSimpleName();
        return (expr.children().isEmpty() || expr instanceof Expr.Numeral)
                ? kind
                : expr.children().stream().map(ResolverTest::tree).collect(Collectors.joining(" ", kind + "(", ")"));
    }
}
