import pytest

from drivefit_chassis.service import StartError
from drivefit_chassis.settings import Settings, read_settings


def test_values_are_typed_and_an_empty_one_is_unset():
    environ = {"DRIVEFIT_CACHE_MB": "8", "DRIVEFIT_ALLOW_OPEN": "true", "DRIVEFIT_REDIS_URL": ""}
    assert read_settings(environ) == Settings(cache_mb=8, allow_open=True)


def test_what_kubernetes_adds_to_the_environment_is_passed_over():
    environ = {"DRIVEFIT_CATALOGUE_PORT": "tcp://10.0.0.1:80", "DRIVEFIT_REDIS_SERVICE_HOST": "x"}
    assert read_settings(environ) == Settings()


@pytest.mark.parametrize(
    ("variable", "value", "words"),
    [
        ("DRIVEFIT_API_KEY_FILE", "keys.json", "Did you mean DRIVEFIT_API_KEYS_FILE"),
        ("DRIVEFIT_MAX_IN_FLIGHT", "0", "at least 1"),
        ("DRIVEFIT_UPSTREAM_TIMEOUT_S", "nan", "Must be a number"),
        ("DRIVEFIT_ALLOW_OPEN", "maybe", "true or false"),
        ("DRIVEFIT_SIZING_URL", "me:hunter2@sizing:8000", "http://host:port"),
        ("DRIVEFIT_CORS_ORIGINS", "https://a.example, b.example", "https://host"),
    ],
)
def test_a_wrong_setting_is_named_and_a_password_is_not_repeated(variable, value, words):
    with pytest.raises(StartError, match=f"^{variable}") as refused:
        read_settings({variable: value})
    assert words in str(refused.value)
    assert "hunter2" not in str(refused.value)
