package org.genresub.predictors.command.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.genresub.core.BadInputException;
import org.genresub.predictors.command.CommandModel;
import org.junit.jupiter.api.Test;

class CommandWordsTest {
    @Test
    void quotesGroupAndBackslashesStay() {
        assertThat(CommandWords.split("  C:\\py\\python.exe \"my model.py\"\t--name='it is' '' \"it's\" "))
                .containsExactly("C:\\py\\python.exe", "my model.py", "--name=it is", "", "it's");
    }

    @Test
    void anOpenQuoteOrAnEmptyCommandIsRefused() {
        assertThatThrownBy(() -> CommandModel.parse("python3 'a.py"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("character 9");
        assertThatThrownBy(() -> CommandModel.parse(" "))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("empty");
    }
}
