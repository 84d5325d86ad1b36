package dev.morsel.benchmarks.harness;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class QuickBudgetTest {
    @ParameterizedTest
    @ValueSource(longs = {300, 1200, 2200})
    void aHundredTrialsUseMostOfFiveMinutesWhateverAForkCosts(long forkMillis) {
        QuickBudget budget = new QuickBudget(100, 10);
        long total = 0;
        for (int done = 0; done < 100; done += 5) {
            long millis = 5 * (10 * budget.iterationMillis() + forkMillis);
            budget.spend(5, millis);
            total += millis;
        }

        assertThat(total).isAtLeast(240_000);
        assertThat(total).isLessThan(300_000);
    }
}
