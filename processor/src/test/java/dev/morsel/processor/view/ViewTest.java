package dev.morsel.processor.view;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.Compilation;
import dev.morsel.processor.Javac;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ViewTest {
    @Test
    void hasAnAccessorForEveryKindOfComponent() {
        Compilation compilation = Javac.compile("""
                enum Side { @Code(7) BUY, @Code(9) SELL }
                @Grammar("'x'") record Child() {}
                @Grammar("n ' ' s:alpha+ ' ' side time date (',' child)* (';' xs)* ('!' id:hex+)? ('?' maybe)?")
                record All(int n, String s, Side side, Instant time, LocalDate date, List<Child> child, long[] xs,
                        Optional<UUID> id, Integer maybe) {}
                class Demo {
                    Object[] read(AllView v) {
                        int n = v.n() + v.childCount() + v.xsCount() + v.maybe() + v.dateEpochDay();
                        long x = v.xs(0) + v.timeEpochNanos();
                        Slice s = v.s();
                        ChildView child = v.child(0);
                        UUID id = v.hasId() && v.hasMaybe() ? v.id() : null;
                        All all = v.toRecord();
                        return new Object[] {n, x, s, child, id, all, v.time().getNano(), v.date().getYear(), v.side()};
                    }
                }
                """);
        assertThat(Javac.errors(compilation)).isEmpty();
    }

    @Test
    void sealsTheViewOfASealedInterface() throws IOException {
        Compilation compilation = Javac.compile("""
                @Grammar("B | A") sealed interface Demo {
                    @Grammar("'b'") record B() implements Demo {}
                    @Grammar("'a'") record A() implements Demo {}
                }
                """);
        assertThat(generated(compilation, "DemoView"))
                .contains("sealed class DemoView extends TapeView implements View permits Demo_AView, Demo_BView");
        assertThat(generated(compilation, "Demo_AView")).contains("non-sealed class Demo_AView extends DemoView");
    }

    @Test
    void aFamilyThatClassesCannotServeHasInterfaces() throws IOException {
        Compilation compilation = Javac.compile("""
                @Grammar("Both | Only") sealed interface Left {}
                @Grammar("Both") sealed interface Right {}
                @Grammar("'b'") record Both() implements Left, Right {}
                @Grammar("'o'") record Only() implements Left {}
                @Grammar("Sent | Kept") sealed interface Event {}
                @Grammar("'s' n") @Struct record Sent(int n) implements Event {}
                @Grammar("'k'") record Kept() implements Event {}
                """);
        assertThat(Javac.errors(compilation)).isEmpty();
        for (String name : List.of("Left", "Right", "Both", "Only", "Event", "Sent", "Kept")) {
            assertThat(generated(compilation, name + "View")).contains("sealed interface " + name + "View");
        }
    }

    @Test
    void reportsAccessorsThatClash() {
        Compilation compilation = Javac.compile("""
                @Grammar("(',' items)* ';' itemsCount ';' toRecord") record Demo(
                        List<Integer> items,
                        int itemsCount,
                        int toRecord) {}
                """);
        assertThat(Javac.errors(compilation))
                .containsExactly(
                        "3: [morsel:name-clash] Demo.itemsCount needs the method itemsCount(), which is also an"
                                + " accessor of items; rename the component",
                        "4: [morsel:name-clash] Demo.toRecord needs the method toRecord(), which every view has;"
                                + " rename the component");
    }

    private static String generated(Compilation compilation, String name) throws IOException {
        return compilation
                .generatedSourceFile("demo." + name)
                .orElseThrow()
                .getCharContent(true)
                .toString();
    }
}
