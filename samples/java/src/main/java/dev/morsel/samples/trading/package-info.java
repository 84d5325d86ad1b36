/** Orders that go from text through the log to a book, with no object in between. */
@NullMarked
package dev.morsel.samples.trading;

import org.jspecify.annotations.NullMarked;
