/** What a claim and its carrier share, and users must not reach. */
@NullMarked
package dev.morsel.internal.claim;

import org.jspecify.annotations.NullMarked;
