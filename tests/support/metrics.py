"""Read what a service's /metrics says."""

from prometheus_client.parser import text_string_to_metric_families


def samples(text, name, **labels):
    found = (each for family in text_string_to_metric_families(text) for each in family.samples)
    return [each for each in found if each.name == name and labels.items() <= each.labels.items()]


def total(text, name, **labels):
    return sum(each.value for each in samples(text, name, **labels))
