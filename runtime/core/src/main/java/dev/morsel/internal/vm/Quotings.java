package dev.morsel.internal.vm;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.notation.Notation;
import dev.morsel.grammar.resolve.Resolver;
import java.util.List;

/** Quoted strings in the notation's own terms: what the kernels must agree with, and what errors are traced through. */
final class Quotings {
    private static final Expr JSON = resolve("""
            '"' ( [^"\\\\\\x00-\\x1F]+
                | '\\\\' ( ["\\\\/bfnrt]
                       | 'u' ( [dD] [89abAB] hex{2} '\\\\u' [dD] [c-fC-F] hex{2}
                             | !([dD] [89a-fA-F]) hex{4})))* '"'
            """);
    private static final Expr CSV = resolve("""
            '"' ([^"]+ | '""')* '"'
            """);
    private static final Expr BACKSLASH = resolve("""
            '"' ([^"\\\\]+ | '\\\\' .)* '"'
            """);

    private Quotings() {}

    static Expr spelledOut(Expr.Quoting style) {
        return switch (style) {
            case JSON -> JSON;
            case CSV -> CSV;
            case BACKSLASH -> BACKSLASH;
        };
    }

    private static Expr resolve(String notation) {
        Definition definition = new Definition("", "", false, List.of(Notation.parse(notation)), List.of(), List.of());
        return Resolver.resolve(List.of(definition), problem -> {
                    throw new AssertionError(problem.message("quoted"));
                })
                .unit(0)
                .body();
    }
}
