package dev.morsel.processor.view;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.Compilation;
import dev.morsel.processor.Javac;
import java.io.IOException;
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
                .contains("\nsealed interface DemoView extends View permits Demo_AView, Demo_BView");
        assertThat(generated(compilation, "Demo_AView")).contains("non-sealed interface Demo_AView extends DemoView");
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
