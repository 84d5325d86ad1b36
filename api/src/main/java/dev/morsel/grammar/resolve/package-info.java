/** Binds a grammar's names and gives each capture its meaning. */
@NullMarked
package dev.morsel.grammar.resolve;

import org.jspecify.annotations.NullMarked;
