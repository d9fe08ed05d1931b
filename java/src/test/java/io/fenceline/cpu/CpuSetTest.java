package io.fenceline.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CpuSetTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0-3,8|0-3,8",
                "8,2,1,0,2|0-2,8",
                "0-7:2|0,2,4,6",
                "' 2 , 4 - 5 '|2,4-5",
                "63-64,1023-1025,4095|63-64,1023-1025,4095",
                "007|7",
                "5-9:999999999|5",
                "''|''"
            })
    void readsAndWritesTheListSyntax(String list, String canonical) {
        assertThat(CpuSet.parse(list)).hasToString(canonical).isEqualTo(CpuSet.parse(canonical + "\r\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a", "1,,2", "1,", "-1", "3-1", "1-", "1-4:0", "1:2", "1 2", "0x3", "99999999999", "1048576"})
    void refusesAnythingElseAndQuotesIt(String list) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CpuSet.parse(list))
                .withMessageContaining(list);
    }

    @Test
    void behavesAsASet() {
        CpuSet set = CpuSet.of(2000, 4, 2, 4);
        assertThat(set.stream()).containsExactly(2, 4, 2000);
        assertThat(set.size()).isEqualTo(3);
        assertThat(List.of(set.contains(2000), set.contains(3), set.contains(-1)))
                .containsExactly(true, false, false);
        assertThat(set).hasSameHashCodeAs(CpuSet.parse("2,4,2000")).isNotEqualTo(CpuSet.of(2, 4));
        assertThatIllegalArgumentException().isThrownBy(() -> CpuSet.of(-1));
    }

    @Test
    void theErrorForAHugeListIsShort() {
        assertThat(catchThrowable(() -> CpuSet.parse("1,".repeat(100_000) + "x".repeat(100_000)))
                        .getMessage())
                .contains("xxx")
                .hasSizeLessThan(400);
    }
}
