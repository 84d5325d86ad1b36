package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Unit;
import org.jspecify.annotations.Nullable;

/** An expression, the unit that it is written in, and the component that captures it, if one does. */
record Site(Unit unit, Expr expr, @Nullable String component) {}
