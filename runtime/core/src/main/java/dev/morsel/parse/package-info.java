/** Parsers, their sources and their errors. */
@NullMarked
package dev.morsel.parse;

import org.jspecify.annotations.NullMarked;
