/** CSV: records that span lines. */
@NullMarked
package dev.morsel.samples.csv;

import org.jspecify.annotations.NullMarked;
