package dev.morsel.processor.parser;

import dev.morsel.annotation.Grammar;
import java.util.List;

// docs:start notation-tree
@Grammar("""
        gap (Branch | Num | Word) gap
        gap = (ws+ | '#' [^\\n]*)*   // blanks and comments
        """)
sealed interface Tree {
    @Grammar("'[' (items % ',' | gap) ']'")
    record Branch(List<Tree> items) implements Tree {}

    @Grammar("value")
    record Num(long value) implements Tree {}

    @Grammar("text:(quoted(json) | alpha+)")
    record Word(String text) implements Tree {}
}
// docs:end notation-tree
