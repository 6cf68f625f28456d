define hook-backtrace
  call 'jr:flush'()
end
define hook-finish
  call 'jr:flush'()
end
