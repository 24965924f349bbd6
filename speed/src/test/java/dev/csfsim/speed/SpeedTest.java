package dev.csfsim.speed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpeedTest {
    @Test
    void targetIsJudgedByTheMedianAndNotByTheBestRound() {
        Figure figure = new Figure("Rate", Figure.Target.atLeast(3), round -> 0);

        assertThat(Speed.row(figure, new double[] {9, 1, 3, 2}))
                .isEqualTo("| Rate | 2.50 | 1.00 to 9.00 | >= 3.0, missed |");
        assertThat(Speed.row(figure, new double[] {9, 1, 3})).isEqualTo("| Rate | 3.00 | 1.00 to 9.00 | >= 3.0 |");
    }
}
