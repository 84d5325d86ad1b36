/** What all back ends need to write Java source. */
@NullMarked
package dev.morsel.processor.source;

import org.jspecify.annotations.NullMarked;
