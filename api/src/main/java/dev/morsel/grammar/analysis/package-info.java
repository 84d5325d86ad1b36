/** What can be known of a program without running it. */
@NullMarked
package dev.morsel.grammar.analysis;

import org.jspecify.annotations.NullMarked;
