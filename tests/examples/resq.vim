autocmd FileType xdefaults setlocal makeprg=resq\ lint\ %:S autoread
autocmd BufRead */.Xresources.d/* setfiletype xdefaults
