# Loads a file in the Perl encoding, and prints each of its objects as one line of OpenMath XML.
use v5.36;

# (Str) -> Str
sub escaped ($text) { $text =~ s/([^ -~]|[<>&"])/sprintf '&#%d;', ord $1/ger }

# (Str, HashRef, ArrayRef[Str] of keys that become attributes, Str...) -> Str
sub element ($tag, $node, $keys, @content) {
    my @present = grep { defined $node->{$_} } 'id', @$keys;
    my $attributes = join '', map { sprintf ' %s="%s"', $_, escaped($node->{$_}) } @present;
    return "<$tag$attributes>" . join('', @content) . "</$tag>";
}

# (Str of bytes) -> Str
sub base64 ($bytes) {
    my @digits = ('A' .. 'Z', 'a' .. 'z', 0 .. 9, '+', '/');
    return join '', map { $digits[oct '0b' . substr "${_}0000", 0, 6] } unpack('B*', $bytes) =~ /.{1,6}/g;
}

# (HashRef...) -> Str
sub xml (@nodes) { join '', map { node($_) } @nodes }

# (HashRef) -> Str
sub node ($n) {
    my $type = $n->{type};
    return element('OMI', $n, [], $n->{value}) if $type eq 'integer';
    return element('OMSTR', $n, [], escaped($n->{value})) if $type eq 'string';
    return element('OMB', $n, [], base64($n->{value})) if $type eq 'bytearray';
    return element('OMV', $n, ['name']) if $type eq 'variable';
    return element('OMS', $n, [qw(cdbase cd name)]) if $type eq 'symbol';
    return element('OMR', $n, ['href']) if $type eq 'reference';
    return element('OMA', $n, [], xml($n->{head}, $n->{args}->@*)) if $type eq 'application';
    return element('OME', $n, [], xml($n->{symbol}, $n->{args}->@*)) if $type eq 'error';
    return xml($n->{attribute}, $n->{value}) if $type eq 'atp';
    if ($type eq 'float') {
        return element('OMF', { %$n, hex => uc unpack 'H*', pack 'd>', $n->{value} }, ['hex']);
    }
    if ($type eq 'binding') {
        my $variables = element('OMBVAR', {}, [], xml($n->{vars}->@*));
        return element('OMBIND', $n, [], xml($n->{binder}), $variables, xml($n->{body}));
    }
    if ($type eq 'attribution') {
        my $pairs = element('OMATP', {}, [], xml($n->{attrs}->@*));
        return element('OMATTR', $n, [], $pairs, xml($n->{object}));
    }
    die "unknown type $type" unless $type eq 'foreign';
    my $markup = $n->{xml} && $n->{xml} =~ s/([^ -~])/escaped($1)/ger;
    return element('OMFOREIGN', $n, ['encoding'], $markup // escaped($n->{value}));
}

my $objects = do $ARGV[0] or die $@ || $!;
say '<OMOBJ xmlns="http://www.openmath.org/OpenMath">', node($_), '</OMOBJ>' for $objects->();
