# Answers questions with URI, URI::Find and URL::Search. src/differential/original.ts describes the line format.
use strict;
use warnings;
use URI;
use URI::Find;
use URL::Search qw(partition_urls);

sub marked { "\x02$_[0]\x03" }

# URI percent-encodes a string that is not flagged as text by its Latin-1 bytes.
sub text_of {
    my $text = pack 'H*', substr $_[0], 1;
    utf8::decode($text);
    utf8::upgrade($text);
    return $text;
}

sub bytes_of {
    my $text = "$_[0]";
    utf8::encode($text);
    return $text;
}

sub with_query {
    my $uri = URI->new('http://h/');
    $uri->query(@_);
    return $uri;
}

my $finder = URI::Find->new(sub { marked($_[1]) });

# Each takes text and gives bytes.
my %operations = (
    parse      => sub { URI->new($_[0]) },
    components => sub {
        my $uri = URI->new($_[0]);
        map { $uri->can($_) ? scalar $uri->$_ : undef } qw(scheme authority path query fragment);
    },
    resolve       => sub { URI->new_abs($_[1], $_[0]) },
    relativize    => sub { URI->new($_[1])->rel($_[0]) },
    normalize     => sub { URI->new($_[0])->canonical },
    'read-query'  => sub { with_query($_[0])->query_form },
    'build-query' => sub {
        my ($key, @values) = map { bytes_of($_) } @_;
        my $uri = with_query();
        $uri->query_form($key => \@values);
        $uri->query;
    },
    'uri-find' => sub {
        my $text = shift;
        $finder->find(\$text);
        bytes_of($text);
    },
    'url-search' => sub {
        bytes_of(join '', map { $_->[0] eq 'URL' ? marked($_->[1]) : $_->[1] } partition_urls($_[0]));
    },
);

my $operation = $operations{ $ARGV[0] } or die "No operation $ARGV[0]\n";
while (my $line = <STDIN>) {
    my @answer = $operation->(map { text_of($_) } split ' ', $line);
    print join(' ', map { defined $_ ? 'x' . unpack('H*', "$_") : '-' } @answer), "\n";
}
