<?php
// Answers questions with guzzle/psr7. src/differential/original.ts describes the line format.
declare(strict_types=1);

require 'GuzzleHttp/Psr7/autoload.php';

use GuzzleHttp\Psr7\{Query, Uri, UriNormalizer, UriResolver};

function components(Uri $uri): array
{
    return [
        $uri->getScheme(), $uri->getUserInfo(), $uri->getHost(), $uri->getPort() ?? '',
        $uri->getPath(), $uri->getQuery(), $uri->getFragment(),
    ];
}

function pairs(string $query): array
{
    $flat = [];
    foreach (Query::parse($query) as $key => $values) {
        foreach (is_array($values) ? $values : [$values] as $value) array_push($flat, $key, $value);
    }
    return $flat;
}

$operations = [
    'parse' => fn ($text) => [new Uri($text)],
    'components' => fn ($text) => components(new Uri($text)),
    'resolve' => fn ($base, $reference) => [UriResolver::resolve(new Uri($base), new Uri($reference))],
    'relativize' => fn ($base, $target) => [UriResolver::relativize(new Uri($base), new Uri($target))],
    'normalize' => fn ($text, $flags) => [UriNormalizer::normalize(new Uri($text), (int) $flags)],
    'read-query' => pairs(...),
    'build-query' => fn ($key, ...$values) => [Query::build([$key => $values])],
    'set-value' => fn ($query, $key, $value) => [
        Uri::withQueryValue(new Uri("/?$query"), $key, $value)->getQuery(),
    ],
];

$operation = $operations[$argv[1]] ?? throw new LogicException("No operation $argv[1]");
$encode = fn ($field) => $field === null ? '-' : 'x' . bin2hex((string) $field);
ob_start(null, 1 << 16);
while (($line = fgets(STDIN)) !== false) {
    $fields = array_map(fn ($field) => hex2bin(substr($field, 1)), explode(' ', rtrim($line)));
    try {
        echo implode(' ', array_map($encode, $operation(...$fields))), "\n";
    } catch (InvalidArgumentException) {
        echo "!\n";
    }
}
