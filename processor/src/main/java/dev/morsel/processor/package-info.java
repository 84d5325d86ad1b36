/** The annotation processor: records to models, to checks, to source. */
@NullMarked
package dev.morsel.processor;

import org.jspecify.annotations.NullMarked;
