/** Generates a parser, and the views that read its tape. */
@NullMarked
package dev.morsel.processor.parser;

import org.jspecify.annotations.NullMarked;
