/** Rules built at run time, from combinators or from the notation, and sets of characters. */
@NullMarked
package dev.morsel.dsl;

import org.jspecify.annotations.NullMarked;
