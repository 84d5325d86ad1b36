/** What the front end reads and the back ends work from: immutable values, free of the compiler's types. */
@NullMarked
package dev.morsel.processor.model;

import org.jspecify.annotations.NullMarked;
