package dev.morsel.samples.docs;

import dev.morsel.annotation.Grammar;
import java.util.List;

// docs:start tutorial-tree
@Grammar("ws* (Group | Literal) ws*")
sealed interface Sum {
    @Grammar("'(' terms % '+' ')'")
    record Group(List<Sum> terms) implements Sum {}

    @Grammar("value")
    record Literal(long value) implements Sum {}
}
// docs:end tutorial-tree
