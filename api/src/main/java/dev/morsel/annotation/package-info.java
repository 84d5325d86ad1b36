/** The annotations that turn a record into a parser and a wire codec. */
@NullMarked
package dev.morsel.annotation;

import org.jspecify.annotations.NullMarked;
