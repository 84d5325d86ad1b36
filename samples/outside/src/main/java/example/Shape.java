package example;

import dev.morsel.annotation.Grammar;
import java.util.List;

/** Compilers differ most on sealed and nested types, so the project has some. */
@Grammar
sealed interface Shape {
    @Grammar("'(' parts % ' ' ')'")
    record Group(List<Shape> parts) implements Shape {}

    @Grammar("radius")
    record Circle(double radius) implements Shape {}
}
