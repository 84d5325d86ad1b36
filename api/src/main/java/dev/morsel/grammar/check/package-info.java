/** Finds the mistakes in a grammar that can be proved without any input. */
@NullMarked
package dev.morsel.grammar.check;

import org.jspecify.annotations.NullMarked;
