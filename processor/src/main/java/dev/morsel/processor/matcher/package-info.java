/** Generates the code that matches a grammar. It knows the grammar model, and nothing of users' Java types. */
@NullMarked
package dev.morsel.processor.matcher;

import org.jspecify.annotations.NullMarked;
